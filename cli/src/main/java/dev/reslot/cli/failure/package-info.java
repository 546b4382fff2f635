/** What goes wrong, as messages and exit codes. */
@NullMarked
package dev.reslot.cli.failure;

import org.jspecify.annotations.NullMarked;
