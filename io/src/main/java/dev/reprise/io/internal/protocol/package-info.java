/** The rules of saving, as values and pure functions. Start at {@code Protocol}; {@code sync} does the I/O. */
@NullMarked
package dev.reprise.io.internal.protocol;

import org.jspecify.annotations.NullMarked;
