/** Between the API's messages and the core's types. Positions count from 1 only in messages. */
@NullMarked
package dev.reslot.kit.mapping;

import org.jspecify.annotations.NullMarked;
