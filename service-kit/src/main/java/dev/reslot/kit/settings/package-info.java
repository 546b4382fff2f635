/** Settings that come from the environment. */
@NullMarked
package dev.reslot.kit.settings;

import org.jspecify.annotations.NullMarked;
