/** The worst case of one schedule. */
@NullMarked
package dev.reslot.adversary.worstcase;

import org.jspecify.annotations.NullMarked;
