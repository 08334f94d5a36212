package dev.reprise.io.internal.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reprise.io.Format;
import java.io.ByteArrayOutputStream;

/**
 * All that reading or extending a file depends on.
 *
 * @param format its format
 * @param variant the variant of that format
 * @param encoding how its text is stored
 * @param newline what ends its lines: LF, CRLF or CR
 */
public record Layout(Format format, FileFormat variant, Encoding encoding, String newline) {
    /** The byte that ends a line. */
    public byte terminator() {
        return (byte) newline.charAt(newline.length() - 1);
    }

    /** Narrow bytes with LF line ends, as this file stores them. */
    public byte[] store(byte[] narrow) {
        return encoding.widen(
                newline.equals("\n")
                        ? narrow
                        : new String(narrow, ISO_8859_1).replace("\n", newline).getBytes(ISO_8859_1));
    }

    public byte[] store(String ascii) {
        return store(ascii.getBytes(ISO_8859_1));
    }

    /** Some of the file's bytes as formats look at them: narrow, one to a character, with LF line ends. */
    public String show(byte[] raw) {
        return new String(encoding.narrow(raw), ISO_8859_1).replace(newline, "\n");
    }

    /** What comes before the first record. */
    public byte[] preamble() {
        var out = new ByteArrayOutputStream();
        out.writeBytes(encoding.mark());
        out.writeBytes(store(variant.header()));
        return out.toByteArray();
    }

    /** The offset just past any byte-order mark. */
    public long textStart(ByteSource source) {
        return Math.min(encoding.mark().length, source.size());
    }

    /** Whether the two read every file alike. */
    boolean readsLike(Layout other) {
        return format == other.format
                && variant.reading() == other.variant.reading()
                && terminator() == other.terminator()
                && encoding.charset().equals(other.encoding.charset())
                && encoding.wide().equals(other.encoding.wide())
                && encoding.marked() == other.encoding.marked();
    }
}
