package dev.reprise.io.internal.disk;

import java.io.IOException;
import java.nio.file.FileSystemException;

/** A system call did nothing because another program has the file open. {@link Patience} waits for that program. */
final class HeldOpen extends IOException {
    private static final long serialVersionUID = 1;

    HeldOpen(IOException failure) {
        super(failure instanceof FileSystemException named ? named.getReason() : failure.getMessage(), failure);
    }
}
