package dev.reprise.io.internal.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.io.Format;
import java.io.IOException;

/**
 * Tells whether the file of a JLine reader is JLine's, although its name suggests another format. It is if JLine could have
 * written it all, and no line means more in that other format.
 */
final class ReaderFile {
    private static final int CHUNK = 1 << 16;

    private ReaderFile() {}

    /**
     * It reads the whole file, since a verdict on the sample would change once a telling line had left that.
     *
     * @param hasRecords whether the sample has evidence for JLine. A reader with times would not have written plain lines, but
     *     many JLine 2 programs did so in {@code .history}
     */
    static boolean isJLines(ByteSource source, FileSettings settings, Format named, boolean hasRecords)
            throws IOException {
        boolean hasTimes = settings.jlineTimes.getOrElse(true);
        // A line of JLine's could mean more in these by chance, and node's are in another order.
        if (named == Format.NODE
                || named == Format.POWERSHELL
                || named == Format.REEDLINE
                || (hasTimes && !hasRecords && !settings.name.is(".history"))) {
            return false;
        }
        String unfinished = "";
        for (long at = 0; at < source.size(); at += CHUNK) {
            String text = unfinished + new String(source.bytes(at, Math.min(at + CHUNK, source.size())), ISO_8859_1);
            int end = at + CHUNK < source.size() ? text.lastIndexOf('\n') + 1 : text.length();
            for (String line : text.substring(0, end).split("\n", -1)) {
                if (meansMore(line, named) || (!hasTimes && hasStrayBackslash(line))) {
                    return false;
                }
            }
            unfinished = text.substring(end);
            if (unfinished.length() > settings.entryLimit) {
                return false;
            }
        }
        return true;
    }

    /** The line has one character for each byte. */
    private static boolean meansMore(String line, Format named) {
        return switch (named) {
            case GNU -> isStamp(line);
            case PSQL -> isStamp(line) || line.indexOf(1) >= 0;
            case ZSH ->
                isContinued(line)
                        || (line.indexOf(0x83) >= 0 && !LosslessText.isValid(line.getBytes(ISO_8859_1), UTF_8));
            case IRB -> isContinued(line);
            case PYTHON -> line.endsWith("\r");
            default -> !line.isEmpty();
        };
    }

    /** One that a program would write; a shorter one is a comment. */
    private static boolean isStamp(String line) {
        return line.startsWith("#") && line.matches("#(?:0|\\d{9,})\\s*");
    }

    /** JLine doubles a backslash. */
    private static boolean isContinued(String line) {
        return line.endsWith("\\") && line.replace("\\\\", "").endsWith("\\");
    }

    /** One that is no part of JLine's escapes. */
    private static boolean hasStrayBackslash(String line) {
        for (int at = line.indexOf('\\'); at >= 0; at = line.indexOf('\\', at + 2)) {
            if (at + 1 == line.length() || "\\nr".indexOf(line.charAt(at + 1)) < 0) {
                return true;
            }
        }
        return false;
    }
}
