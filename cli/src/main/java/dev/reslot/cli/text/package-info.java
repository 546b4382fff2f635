/** Numbers, tables and users' text, as they are shown. */
@NullMarked
package dev.reslot.cli.text;

import org.jspecify.annotations.NullMarked;
