/** The master's gRPC side. */
@NullMarked
package dev.reslot.master.rpc;

import org.jspecify.annotations.NullMarked;
