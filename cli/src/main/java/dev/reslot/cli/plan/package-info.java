/** The commands that make and test plans: solve, evaluate, recover and sweep. */
@NullMarked
package dev.reslot.cli.plan;

import org.jspecify.annotations.NullMarked;
