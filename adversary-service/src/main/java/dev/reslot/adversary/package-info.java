/** The adversary service: which durations hurt a plan most? */
@NullMarked
package dev.reslot.adversary;

import org.jspecify.annotations.NullMarked;
