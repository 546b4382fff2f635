/** The one thin layer over OR-Tools: GLOP for LPs, SCIP for MILPs. */
@NullMarked
package dev.reslot.core.lp;

import org.jspecify.annotations.NullMarked;
