/** From past runs to a request, tested on the latest of them. */
@NullMarked
package dev.reslot.cli.calibrate;

import org.jspecify.annotations.NullMarked;
