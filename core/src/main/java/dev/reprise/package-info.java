/** The history as a value, with no I/O, clock or lock. Start at {@link dev.reprise.History}. */
@NullMarked
package dev.reprise;

import org.jspecify.annotations.NullMarked;
