package dev.reprise.io.internal.sync;

import dev.reprise.io.internal.disk.Disk;
import dev.reprise.io.internal.disk.Platform;
import dev.reprise.io.internal.protocol.Account;
import dev.reprise.io.internal.protocol.Ledger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Set;

/** One address for a file, however it is spelt and linked to. */
final class FileAddress {
    /** Beyond so many stores, only a file that may have several names is compared with them all. */
    private static final int FEW = 32;

    private FileAddress() {}

    static String of(Path path, Ledger ledger, Set<String> knownToForks) {
        Path real = Disk.identity(path);
        String prefix = Platform.isNative(real)
                ? "file:"
                : real.getFileSystem().getRootDirectories().iterator().next().toUri() + ":";
        String address = prefix + Platform.of(real).fold(real);
        if (ledger.knows(address)
                || knownToForks.contains(address)
                || (ledger.accounts().size() + knownToForks.size() > FEW
                        && !Platform.of(real).mayHaveOtherNames(real))) {
            return address;
        }
        var known = new ArrayList<>(knownToForks);
        for (Account account : ledger.accounts()) {
            known.add(account.address());
        }
        for (String other : known) {
            if (other.startsWith(prefix) && isSameFile(real, other.substring(prefix.length()))) {
                return other;
            }
        }
        return address;
    }

    private static boolean isSameFile(Path file, String other) {
        try {
            return Files.isSameFile(file, file.getFileSystem().getPath(other));
        } catch (IOException | InvalidPathException missing) {
            return false;
        }
    }
}
