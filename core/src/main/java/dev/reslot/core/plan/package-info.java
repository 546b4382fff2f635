/** What the services answer. Arrays are shared, and never changed once handed over. */
@NullMarked
package dev.reslot.core.plan;

import org.jspecify.annotations.NullMarked;
