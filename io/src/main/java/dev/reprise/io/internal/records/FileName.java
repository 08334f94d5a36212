package dev.reprise.io.internal.records;

import java.nio.file.Path;
import java.util.Locale;

/** The names that a file goes by, in lower case: as it was spelt, and where a link leads. */
public final class FileName {
    /** Each between two slashes. */
    private final String names;

    private final String folders;

    public FileName(Path... paths) {
        var allNames = new StringBuilder();
        var allFolders = new StringBuilder();
        for (Path path : paths) {
            Path folder = path.toAbsolutePath().normalize().getParent();
            allNames.append('/').append(path.getFileName()).append('/');
            allFolders
                    .append('/')
                    .append(folder == null ? "" : folder.getFileName())
                    .append('/');
        }
        this.names = allNames.toString().toLowerCase(Locale.ROOT);
        this.folders = allFolders.toString().toLowerCase(Locale.ROOT);
    }

    public boolean contains(String part) {
        return names.contains(part);
    }

    public boolean is(String name) {
        return names.contains("/" + name + "/");
    }

    public boolean startsWith(String start) {
        return names.contains("/" + start);
    }

    public boolean endsWith(String end) {
        return names.contains(end + "/");
    }

    public boolean isInFolder(String folder) {
        return folders.contains("/" + folder + "/");
    }
}
