/** What users ask, validated. Jobs and positions are indexed from 0. */
@NullMarked
package dev.reslot.core.problem;

import org.jspecify.annotations.NullMarked;
