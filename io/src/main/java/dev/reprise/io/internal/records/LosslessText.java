package dev.reprise.io.internal.records;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;

/**
 * Between bytes and text without loss. A byte that does not decode becomes the lone surrogate U+DC00 plus its value,
 * and is encoded as that byte again. Only U+DC80 to U+DCFF stand for bytes, so that none can be a line end or a marker.
 */
public final class LosslessText {
    private static final int ESCAPES = 0xDC00;

    private LosslessText() {}

    public static String decode(byte[] bytes, int from, int to, Charset charset) {
        String quick = new String(bytes, from, to - from, charset);
        if (quick.indexOf('\uFFFD') < 0) {
            return quick;
        }
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
        CharBuffer out = CharBuffer.allocate(to - from + quick.length());
        while (decoder.decode(in, out, true).isError()) {
            out.put((char) (ESCAPES | (in.get() & 0xFF)));
        }
        return out.flip().toString();
    }

    public static boolean isValid(byte[] bytes, Charset charset) {
        return Arrays.equals(new String(bytes, charset).getBytes(charset), bytes);
    }

    public static byte[] encode(String text, Charset charset) {
        int escape = nextEscape(text, 0);
        if (escape < 0) {
            return text.getBytes(charset);
        }
        var out = new ByteArrayOutputStream();
        int start = 0;
        for (; escape >= 0; escape = nextEscape(text, start)) {
            out.writeBytes(text.substring(start, escape).getBytes(charset));
            out.write(text.charAt(escape));
            start = escape + 1;
        }
        out.writeBytes(text.substring(start).getBytes(charset));
        return out.toByteArray();
    }

    static boolean hasUndecodedBytes(String text) {
        return nextEscape(text, 0) >= 0;
    }

    private static int nextEscape(String text, int from) {
        for (int i = from; i < text.length(); i++) {
            if ((text.charAt(i) & 0xFF80) == (ESCAPES | 0x80)
                    && (i == 0 || !Character.isHighSurrogate(text.charAt(i - 1)))) {
                return i;
            }
        }
        return -1;
    }
}
