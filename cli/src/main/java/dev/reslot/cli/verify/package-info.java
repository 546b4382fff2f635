/** Checks results against their requests, with none of the code that produced them. */
@NullMarked
package dev.reslot.cli.verify;

import org.jspecify.annotations.NullMarked;
