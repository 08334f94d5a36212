package dev.reprise.io.internal.disk;

import dev.reprise.io.Format;
import dev.reprise.io.internal.records.Warnings;
import java.io.IOException;

/** A change that replaces a file. It runs again if another program changed the file meanwhile. */
public interface Rewrite {
    /**
     * Writes the new content, or leaves it unstarted if the file can stay as it is.
     *
     * @param defuses whether the first try made the file look like another format
     */
    Counts write(OpenFile old, ReplacementFile next, Warnings warnings, boolean defuses) throws IOException;

    /** Whether it writes entries of its own. Such a change can make the file, and can be made safe by defusing them. */
    boolean addsEntries();

    /** The format that was written, and how many entries went in and out. */
    record Counts(Format format, int written, int removed) {}
}
