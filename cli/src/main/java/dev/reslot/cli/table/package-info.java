/** Tables as people save them: encodings, separators, workbooks, headers and durations. */
@NullMarked
package dev.reslot.cli.table;

import org.jspecify.annotations.NullMarked;
