/** The reslot command: its entry point and its list of subcommands. */
@NullMarked
package dev.reslot.cli;

import org.jspecify.annotations.NullMarked;
