/** The position-space relaxation under one budget, and the branching that tightens it. */
@NullMarked
package dev.reslot.master.relaxation;

import org.jspecify.annotations.NullMarked;
