/** Metrics and logs. */
@NullMarked
package dev.reslot.kit.telemetry;

import org.jspecify.annotations.NullMarked;
