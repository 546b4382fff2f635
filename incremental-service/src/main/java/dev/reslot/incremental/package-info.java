/** The incremental service: which swaps, once the durations are known? */
@NullMarked
package dev.reslot.incremental;

import org.jspecify.annotations.NullMarked;
