/** One solve: its options, its best plan and bound so far, and its result. */
@NullMarked
package dev.reslot.master.solve;

import org.jspecify.annotations.NullMarked;
