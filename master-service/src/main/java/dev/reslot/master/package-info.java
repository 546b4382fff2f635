/** The master service: which plan? */
@NullMarked
package dev.reslot.master;

import org.jspecify.annotations.NullMarked;
