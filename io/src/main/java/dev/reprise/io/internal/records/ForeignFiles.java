package dev.reprise.io.internal.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reprise.io.FileError;
import java.util.List;

/** Recognises the files that a change would destroy, and that reading would only garble. */
final class ForeignFiles {
    static final int LONGEST_MAGIC = 16;

    /** Pairs of first bytes and what they mean. */
    private static final String[] MAGIC = {
        "SQLite format 3\0", "a SQLite database",
        "\u0081\u0001", "a ksh93 history",
        "\u00ab\u00cd", "an mksh history",
        "\u001f\u008b", "a gzip file",
        "PK\u0003\u0004", "a zip file",
        "\u00fd7zXZ\0", "an xz file",
        "(\u00b5/\u00fd", "a zstd file",
        "\u007fELF", "a program",
        "\u0089PNG", "a PNG image",
        "\u00ff\u00d8\u00ff", "a JPEG image",
        "%PDF-", "a PDF document"
    };

    private ForeignFiles() {}

    /** Even an empty file of Julia's is refused, since one plain line in it can stop Julia from starting. */
    static void refuseByNameOrMagic(FileName name, byte[] start) throws FileException {
        if (name.is("repl_history.jl")) {
            throw refusal("a Julia history");
        }
        String text = new String(start, ISO_8859_1);
        for (int i = 0; i < MAGIC.length; i += 2) {
            if (text.startsWith(MAGIC[i])) {
                throw refusal(MAGIC[i + 1]);
            }
        }
    }

    static void refuseByContent(FileSample sample, FileName name) throws FileException {
        String first = sample.firstLine();
        if (isJulia(sample)) {
            throw refusal("a history of Julia or radian");
        }
        if (isReplxx(sample)) {
            throw refusal("a replxx history");
        }
        if (isOldFishStamp(first) && alternates(sample)) {
            throw refusal("a fish 1.x history");
        }
        if (first.startsWith("{") && isJson(sample, name)) {
            throw refusal("a JSON document, such as a xonsh history");
        }
        if (isMostlyNotText(sample.head, 0)) {
            throw refusal("a binary file");
        }
    }

    /** Whether more text could make a file look foreign. Ordinary lines are never the stamps of Julia or replxx. */
    static boolean couldBecome(FileSample sample) {
        return couldStart(sample.firstLine()) || isMostlyNotText(sample.head, FileSample.HEAD);
    }

    static boolean couldStart(String line) {
        return isReplxxStamp(line)
                || isJuliaMode(line)
                || isOldFishStamp(line)
                || line.startsWith("{")
                || line.startsWith("%PDF-");
    }

    private static boolean isJulia(FileSample sample) {
        String previous = "";
        for (String line : sample.opening()) {
            if (previous.startsWith("# time: ") && isJuliaMode(line)) {
                return true;
            }
            previous = line;
        }
        return false;
    }

    private static boolean isJuliaMode(String line) {
        return line.startsWith("# mode: ");
    }

    /** Its entries may have any number of lines, so one stamp is enough only at the very start of a short file. */
    private static boolean isReplxx(FileSample sample) {
        List<String> lines = sample.wholeHeadLines();
        int first = -1;
        int stamps = 0;
        for (int i = 0; i < lines.size(); i++) {
            if (isReplxxStamp(lines.get(i)) && stamps++ == 0) {
                first = i;
            }
        }
        return stamps > 1 ? first < FileSample.OPENING : first == 0 && lines.size() <= FileSample.OPENING;
    }

    private static boolean isReplxxStamp(String line) {
        return line.startsWith("### ") && line.matches("### \\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d[.\\d]*\\s*");
    }

    private static boolean isOldFishStamp(String line) {
        return line.startsWith("# ") && line.matches("# \\d{9,10}");
    }

    /** Whether a stamp of fish 1.x comes before each entry, allowing for entries of several lines. */
    private static boolean alternates(FileSample sample) {
        long stamps = sample.lines.stream().filter(ForeignFiles::isOldFishStamp).count();
        return stamps < sample.lines.size() && stamps * (stamps > 2 ? 4 : 2) >= sample.lines.size();
    }

    /** A prompt's history may start with an object too, but goes on with other lines and lacks xonsh's keys. */
    private static boolean isJson(FileSample sample, FileName name) {
        String text = sample.head + sample.tail;
        return text.strip().endsWith("}")
                && text.substring(text.indexOf('{') + 1).strip().startsWith("\"")
                && (name.endsWith(".json")
                        || text.contains("\"cmds\":")
                        || text.contains("\"locs\":")
                        || !text.contains("\n"));
    }

    /** Text in any charset has few control characters, and a crash leaves its NULs in one run. */
    private static boolean isMostlyNotText(String head, int highToCome) {
        int length = 0;
        int controls = 0;
        int high = highToCome;
        char previous = ' ';
        for (int i = 0; i < head.length(); i++) {
            char c = head.charAt(i);
            if (c != 0 || previous != 0) {
                length++;
                high += c > '~' ? 1 : 0;
                controls += c < ' ' && "\t\n\r\033\001".indexOf(c) < 0 ? 1 : 0;
            }
            previous = c;
        }
        return controls >= 8 && controls * 20 > length && (2 * controls + high) * 3 > length;
    }

    private static FileException refusal(String what) {
        return new FileException(
                FileError.Kind.UNSUPPORTED_FORMAT,
                "is " + what + ", which Reprise does not read or change; if it is something else, name its format");
    }
}
