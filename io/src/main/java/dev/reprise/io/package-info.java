/** History files that lose no line. Start at {@link dev.reprise.io.HistoryFile}. */
@NullMarked
package dev.reprise.io;

import org.jspecify.annotations.NullMarked;
