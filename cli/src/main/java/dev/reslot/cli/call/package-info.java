/** Calls to the services that outlast busy servers, lost servers and Ctrl-C. */
@NullMarked
package dev.reslot.cli.call;

import org.jspecify.annotations.NullMarked;
