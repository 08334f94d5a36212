package dev.reprise.io.internal.disk;

import dev.reprise.io.FileError.Kind;
import dev.reprise.io.internal.records.FileException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.DosFileAttributeView;
import java.nio.file.attribute.FileAttribute;
import java.util.List;

/** Who may use a file on {@link Windows}. A new file takes its folder's ACL, so a replacement must be given a stricter one. */
final class WindowsAccess {
    private static final int ENCRYPTED = 0x4000;

    private WindowsAccess() {}

    private record InitialAcl(String name, List<AclEntry> value) implements FileAttribute<List<AclEntry>> {}

    /**
     * Creates a replacement with a file's ACL from the start, since whoever opened it earlier would keep that access. If a
     * new file inherits that very ACL, the replacement goes on following its folder's.
     */
    static void create(Path temporary, Path file, Path inheriting) throws IOException {
        List<AclEntry> wanted = aclOf(file);
        // Not every other file system takes an ACL at creation, and no other user can reach one.
        if (!Platform.isNative(file) || wanted.isEmpty() || wanted.equals(aclOf(inheriting))) {
            Files.createFile(temporary);
        } else {
            Files.createFile(temporary, new InitialAcl("acl:acl", wanted));
        }
        // Windows can add the folder's entries to those that a file is created with.
        setAcl(temporary, wanted);
        if (isEncrypted(file) && !isEncrypted(temporary)) {
            throw new FileException(
                    Kind.OTHER, "is encrypted, and a rewrite would leave it in plain text; encrypt its folder too");
        }
    }

    /** Returns the replacement. */
    static Path copy(Path file, Path temporary) throws IOException {
        if (!Files.exists(file)) {
            return temporary;
        }
        DosFileAttributeView flags = Files.getFileAttributeView(file, DosFileAttributeView.class);
        if (flags != null && flags.readAttributes().isHidden()) {
            Files.setAttribute(temporary, "dos:hidden", true);
        }
        setAcl(temporary, aclOf(file));
        try {
            if (!Files.getOwner(file).equals(Files.getOwner(temporary))) {
                Files.setOwner(temporary, Files.getOwner(file));
            }
        } catch (IOException | UnsupportedOperationException e) {
            // Only an administrator can give a file away. Its new owner could read it before.
        }
        return temporary;
    }

    /** Gives a file's owner every right, and nobody else any. */
    static void reclaim(Path file) throws IOException {
        AclEntry everything = AclEntry.newBuilder()
                .setType(AclEntryType.ALLOW)
                .setPrincipal(Files.getOwner(file))
                .setPermissions(AclEntryPermission.values())
                .build();
        setAcl(file, List.of(everything));
    }

    private static boolean isEncrypted(Path file) throws IOException {
        return Platform.isNative(file)
                && Files.exists(file)
                && ((int) Files.getAttribute(file, "dos:attributes") & ENCRYPTED) != 0;
    }

    private static void setAcl(Path file, List<AclEntry> wanted) throws IOException {
        if (!wanted.isEmpty() && !wanted.equals(aclOf(file))) {
            Files.setAttribute(file, "acl:acl", wanted);
        }
    }

    /** Empty if the file is missing, or has no ACL, as on FAT. */
    private static List<AclEntry> aclOf(Path file) throws IOException {
        AclFileAttributeView view = Files.getFileAttributeView(file, AclFileAttributeView.class);
        return view == null || Files.notExists(file) ? List.of() : view.getAcl();
    }
}
