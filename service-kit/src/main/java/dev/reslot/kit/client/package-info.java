/** Calling a service: channels, credentials and retries. */
@NullMarked
package dev.reslot.kit.client;

import org.jspecify.annotations.NullMarked;
