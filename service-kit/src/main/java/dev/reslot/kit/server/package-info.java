/** A process that serves over the network, from its flags to its drain. */
@NullMarked
package dev.reslot.kit.server;

import org.jspecify.annotations.NullMarked;
