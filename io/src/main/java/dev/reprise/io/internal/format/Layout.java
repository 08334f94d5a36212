package dev.reprise.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.reprise.io.Format;
import java.io.ByteArrayOutputStream;

/**
 * All that reading or extending a file depends on.
 *
 * @param format its format
 * @param codec the codec for this variant of the format
 * @param encoding how its text is stored
 * @param newline what ends its lines: LF, CRLF or CR
 */
public record Layout(Format format, Codec codec, Encoding encoding, String newline) {
    /** The byte that ends a line. */
    byte terminator() {
        return (byte) newline.charAt(newline.length() - 1);
    }

    /** Narrow bytes with LF line ends, as this file stores them. */
    public byte[] store(byte[] narrow) {
        return encoding.widen(
                newline.equals("\n")
                        ? narrow
                        : new String(narrow, ISO_8859_1).replace("\n", newline).getBytes(ISO_8859_1));
    }

    /** What comes before the first record. */
    public byte[] preamble() {
        var out = new ByteArrayOutputStream();
        out.writeBytes(encoding.mark());
        out.writeBytes(store(codec.header().getBytes(US_ASCII)));
        return out.toByteArray();
    }
}
