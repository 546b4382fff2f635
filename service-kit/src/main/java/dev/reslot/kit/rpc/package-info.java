/** Answering calls on any transport: admission, workers, stops, streams and errors. */
@NullMarked
package dev.reslot.kit.rpc;

import org.jspecify.annotations.NullMarked;
