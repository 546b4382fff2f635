/** The adversary's gRPC side. */
@NullMarked
package dev.reslot.adversary.rpc;

import org.jspecify.annotations.NullMarked;
