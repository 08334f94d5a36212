package dev.reprise.io.internal.disk;

import dev.reprise.io.internal.records.ByteSource;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.Layout;
import java.io.IOException;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/**
 * What detection made of a file, so that a line typed at a prompt need not wait for it again. It holds no text.
 *
 * @param settings those that it was detected under
 * @param identity the file's {@link FileIdentity}
 */
public record KnownLayout(FileSettings settings, BasicFileAttributes file, String identity, Layout layout) {
    static KnownLayout of(FileSettings settings, BasicFileAttributes file, ByteSource stored, Layout layout)
            throws IOException {
        return new KnownLayout(settings, file, FileIdentity.of(file, stored, stored.size()), layout);
    }

    /** Whether nobody has touched the file since. */
    boolean holdsFor(@Nullable BasicFileAttributes now, ByteSource stored) throws IOException {
        return Disk.isSameState(file, now) && identity.equals(FileIdentity.of(now, stored, stored.size()));
    }
}
