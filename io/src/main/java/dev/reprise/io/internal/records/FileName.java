package dev.reprise.io.internal.records;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;

/**
 * The names that a file goes by: as it was spelt, and where a link leads. People move these files and keep copies, so a
 * name, of a file or its folder, is compared in lower case, without its leading dot and without backup suffixes.
 */
public final class FileName {
    private static final Set<String> BACKUP_WORDS = Set.of("bak", "backup", "old", "orig", "save", "copy");

    /** Each between two slashes. */
    private final String spelt;

    private final String names;
    private final String folders;

    public FileName(Path... paths) {
        var allSpelt = new StringBuilder("/");
        var allNames = new StringBuilder("/");
        var allFolders = new StringBuilder("/");
        for (Path path : paths) {
            Path folder = path.toAbsolutePath().normalize().getParent();
            allSpelt.append(lowerCase(path)).append('/');
            allNames.append(stem(lowerCase(path))).append('/');
            allFolders.append(folder == null ? "" : stem(lowerCase(folder))).append('/');
        }
        this.spelt = allSpelt.toString();
        this.names = allNames.toString();
        this.folders = allFolders.toString();
    }

    private FileName(String spelt, String folders) {
        this.spelt = spelt;
        this.names = spelt;
        this.folders = folders;
    }

    /** With its dot and its suffixes. */
    public FileName asSpelt() {
        return new FileName(spelt, folders);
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

    private static String lowerCase(Path path) {
        return String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    }

    /** {@code .history} keeps its dot: every program has a file called {@code history}. */
    private static String stem(String name) {
        int cut = Math.max(name.lastIndexOf('.'), Math.max(name.lastIndexOf('-'), name.lastIndexOf('_')));
        if (name.endsWith("~")) {
            return stem(name.substring(0, name.length() - 1));
        }
        if (cut > 0 && isBackupSuffix(name.substring(cut + 1))) {
            return stem(name.substring(0, cut));
        }
        return name.startsWith(".") && !name.equals(".history") ? name.substring(1) : name;
    }

    /** A word, a number, or both, as in {@code .bak2}; {@code cp --backup} puts a tilde before its number. */
    private static boolean isBackupSuffix(String suffix) {
        int end = suffix.length();
        while (end > 0 && Character.isDigit(suffix.charAt(end - 1))) {
            end--;
        }
        String word = suffix.substring(0, end);
        return BACKUP_WORDS.contains(word) || (end < suffix.length() && (word.isEmpty() || word.equals("~")));
    }
}
