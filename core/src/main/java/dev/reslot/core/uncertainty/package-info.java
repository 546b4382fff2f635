/** Uncertainty sets in the forms that the algorithms need. */
@NullMarked
package dev.reslot.core.uncertainty;

import org.jspecify.annotations.NullMarked;
