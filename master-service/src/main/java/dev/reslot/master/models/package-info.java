/** The compact MILPs, and the blocks that they share. */
@NullMarked
package dev.reslot.master.models;

import org.jspecify.annotations.NullMarked;
