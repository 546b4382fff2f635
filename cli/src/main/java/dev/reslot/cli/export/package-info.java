/** Writes a compact model for another solver. */
@NullMarked
package dev.reslot.cli.export;

import org.jspecify.annotations.NullMarked;
