/** How work ends early: on request, on bad input, or for want of another service. */
@NullMarked
package dev.reslot.core.control;

import org.jspecify.annotations.NullMarked;
