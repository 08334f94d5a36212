package dev.reprise.io.internal.disk;

import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.Layout;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/**
 * What detection made of a file, so that a line typed at a prompt need not wait for it again. It holds no text.
 *
 * @param settings those that it was detected under
 */
public record KnownLayout(FileSettings settings, BasicFileAttributes file, Layout layout) {
    /** Whether nobody has touched the file since. */
    boolean holdsFor(@Nullable BasicFileAttributes now) {
        return Disk.isSameState(file, now);
    }
}
