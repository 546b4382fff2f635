/** The self-contained HTML page for a plan or a sweep. */
@NullMarked
package dev.reslot.cli.report;

import org.jspecify.annotations.NullMarked;
