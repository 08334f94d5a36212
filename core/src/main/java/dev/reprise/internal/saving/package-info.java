/** What a history's stores still need, as a value. Start at {@code Exchange}; {@code io} does the I/O. */
@NullMarked
package dev.reprise.internal.saving;

import org.jspecify.annotations.NullMarked;
