/** Requests from files and flags. */
@NullMarked
package dev.reslot.cli.input;

import org.jspecify.annotations.NullMarked;
