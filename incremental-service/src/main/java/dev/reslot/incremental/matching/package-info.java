/** The best swaps for known durations. */
@NullMarked
package dev.reslot.incremental.matching;

import org.jspecify.annotations.NullMarked;
