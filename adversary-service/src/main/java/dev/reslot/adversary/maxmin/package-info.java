/** The scenario whose best order costs most: a lower bound for any number of swaps. */
@NullMarked
package dev.reslot.adversary.maxmin;

import org.jspecify.annotations.NullMarked;
