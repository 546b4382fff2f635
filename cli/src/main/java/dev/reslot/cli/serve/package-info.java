/** Running the services: on a port, or inside the command's own process. */
@NullMarked
package dev.reslot.cli.serve;

import org.jspecify.annotations.NullMarked;
