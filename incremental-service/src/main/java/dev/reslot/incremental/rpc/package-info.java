/** The incremental service's gRPC side. */
@NullMarked
package dev.reslot.incremental.rpc;

import org.jspecify.annotations.NullMarked;
