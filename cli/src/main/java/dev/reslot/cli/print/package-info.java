/** Results as tables, JSON and CSV. */
@NullMarked
package dev.reslot.cli.print;

import org.jspecify.annotations.NullMarked;
