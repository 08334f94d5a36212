package dev.reprise.io.internal.disk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.vavr.collection.List;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The locks that Linux lists. Java cannot take {@code flock}, nor test the lock of a file that it may not open, but it can
 * see both here.
 *
 * @param text rows such as {@code 1: FLOCK ADVISORY WRITE 77 fe:00:314 0 EOF}; empty where the system has no such list
 */
record LockTable(String text) {
    private static final File LIST = new File("/proc/locks");

    static boolean exists() {
        return LIST.canRead();
    }

    static LockTable read() {
        return new LockTable(contentOf(LIST));
    }

    /** Whether a file may have a lock of any kind. The key is that of its attributes. */
    boolean mayList(@Nullable Object key) {
        return text.contains(":" + field(key, "ino=") + " ");
    }

    /** Whether a program holds a file with an exclusive {@code flock}, other than for this process's sake. */
    boolean hasFlock(@Nullable Object key) {
        return key != null
                && mayList(key)
                && List.of(text.split("\n"))
                        .map(row -> List.of(row.split("[ :]+")))
                        .filter(row -> row.size() > 7
                                && row.get(1).equals("FLOCK")
                                && row.get(3).equals("WRITE")
                                && row.get(7).equals(field(key, "ino=")))
                        .exists(row -> !wrapsUs(Long.parseLong(row.get(4)))
                                && (isOnDevice(key, row.get(5), row.get(6)) || isOpenIn(row.get(4), key)));
    }

    /** A key shows itself as {@code (dev=fe00,ino=314)}, and nothing else gives those of a file that has lost its name. */
    private static String field(@Nullable Object key, String name) {
        String shown = String.valueOf(key).replace(')', ',');
        int start = shown.indexOf(name);
        int end = shown.indexOf(',', start);
        return start < 0 || end < 0 ? "none" : shown.substring(start + name.length(), end);
    }

    private static boolean isOnDevice(Object key, String major, String minor) {
        long low = Long.parseLong(minor, 16);
        return field(key, "dev=")
                .equals(Long.toHexString(Long.parseLong(major, 16) << 8 | (low & 0xFF) | (low >> 8) << 20));
    }

    /** On btrfs and overlayfs a file's device is not the one that is listed. */
    private static boolean isOpenIn(String process, Object key) {
        File[] descriptors = new File("/proc/" + process + "/fd").listFiles();
        return descriptors != null && List.of(descriptors).exists(descriptor -> hasKey(descriptor.toPath(), key));
    }

    private static boolean hasKey(Path descriptor, Object key) {
        try {
            BasicFileAttributes file = Disk.attributes(descriptor);
            return file != null && key.equals(file.fileKey());
        } catch (IOException closedMeanwhile) {
            return false;
        }
    }

    /** As in {@code flock FILE reprise …}, whose lock ends only when this process does. */
    private static boolean wrapsUs(long holder) {
        return holder == ProcessHandle.current().pid()
                || Stream.iterate(
                                ProcessHandle.current().parent(),
                                Optional::isPresent,
                                up -> up.flatMap(ProcessHandle::parent))
                        .flatMap(Optional::stream)
                        .anyMatch(up -> up.pid() == holder && isFlockCommand(up.pid()));
    }

    /** Unlike its path, the name of another user's process can be read. */
    private static boolean isFlockCommand(long process) {
        return contentOf(new File("/proc/" + process + "/comm")).equals("flock\n");
    }

    private static String contentOf(File file) {
        try (var in = new FileInputStream(file)) {
            return new String(in.readAllBytes(), ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }
}
