/** What tells one entry from an equal one, and where it came from. Start at {@code EntryId}. */
@NullMarked
package dev.reprise.internal.ids;

import org.jspecify.annotations.NullMarked;
