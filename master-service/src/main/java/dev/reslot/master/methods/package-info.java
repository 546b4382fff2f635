/** The methods that users choose between. */
@NullMarked
package dev.reslot.master.methods;

import org.jspecify.annotations.NullMarked;
