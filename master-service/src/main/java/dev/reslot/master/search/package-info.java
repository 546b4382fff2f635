/** The parts of the fast search that work by linear assignment. */
@NullMarked
package dev.reslot.master.search;

import org.jspecify.annotations.NullMarked;
