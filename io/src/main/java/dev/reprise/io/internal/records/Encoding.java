package dev.reprise.io.internal.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.io.FileError;
import io.vavr.control.Option;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;

/**
 * How a file's text is stored. Codecs see only <em>narrow</em> bytes, in which ASCII is itself; UTF-16 is turned into
 * UTF-8 for them.
 *
 * @param charset the charset of the narrow bytes
 * @param wide the byte order, if the file is UTF-16
 * @param marked whether the file starts with a byte-order mark
 */
public record Encoding(Charset charset, Option<ByteOrder> wide, boolean marked) {
    /** So many of a file's first bytes decide whether it is UTF-16 without a mark. */
    static final int TELLING_BYTES = 512;

    static Encoding detect(byte[] head, Charset named) throws FileException {
        String start = new String(head, 0, Math.min(head.length, 4), ISO_8859_1);
        if (start.equals("\u00ff\u00fe\0\0") || start.equals("\0\0\u00fe\u00ff")) {
            throw new FileException(FileError.Kind.UNSUPPORTED_ENCODING, "the file is UTF-32; convert it to UTF-8");
        }
        if (start.startsWith("\u00ef\u00bb\u00bf")) {
            return new Encoding(UTF_8, Option.none(), true);
        }
        boolean littleMark = start.startsWith("\u00ff\u00fe");
        boolean marked = littleMark || start.startsWith("\u00fe\u00ff") || (head.length == 0 && named.equals(UTF_16));
        boolean little = marked ? littleMark : named.equals(UTF_16LE) || looksWide(head, 0);
        if (marked || little || named.equals(UTF_16) || named.equals(UTF_16BE) || looksWide(head, 1)) {
            return new Encoding(UTF_8, Option.some(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN), marked);
        }
        return new Encoding(named, Option.none(), false);
    }

    /** Whether most pairs of bytes are one character at the given side and a zero. */
    private static boolean looksWide(byte[] head, int side) {
        int length = Math.min(head.length, TELLING_BYTES);
        int pairs = 0;
        for (int i = 0; i + 1 < length; i += 2) {
            pairs += head[i + side] != 0 && head[i + 1 - side] == 0 ? 1 : 0;
        }
        return pairs >= 2 && pairs * 3 > length;
    }

    /** The bytes in one unit of text. */
    public int unit() {
        return wide.isDefined() ? 2 : 1;
    }

    public byte[] mark() {
        return marked ? widen("\uFEFF".getBytes(UTF_8)) : new byte[0];
    }

    public byte[] narrow(byte[] raw) {
        if (wide.isEmpty()) {
            return raw;
        }
        // A lone surrogate becomes one byte that is not UTF-8: it is reported, and still counts as one unit.
        var text = new StringBuilder(raw.length / 2);
        ByteBuffer.wrap(raw)
                .order(wide.get())
                .asCharBuffer()
                .toString()
                .codePoints()
                .forEach(c -> text.appendCodePoint(Character.getType(c) == Character.SURROGATE ? 0xDCC0 : c));
        return LosslessText.encode(text.toString(), UTF_8);
    }

    byte[] widen(byte[] narrow) {
        if (wide.isEmpty()) {
            return narrow;
        }
        String text = LosslessText.decode(narrow, 0, narrow.length, UTF_8);
        ByteBuffer raw = ByteBuffer.allocate(2 * text.length()).order(wide.get());
        raw.asCharBuffer().put(text);
        return raw.array();
    }

    /** How many bytes of the file a stretch of narrow bytes came from. */
    int rawLength(byte[] narrow, int from, int to) {
        if (wide.isEmpty()) {
            return to - from;
        }
        int units = 0;
        for (int i = from; i < to; i++) {
            int b = narrow[i] & 0xFF;
            units += b >= 0xF0 ? 2 : (b & 0xC0) == 0x80 ? 0 : 1;
        }
        return 2 * units;
    }
}
