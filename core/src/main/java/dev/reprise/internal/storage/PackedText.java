package dev.reprise.internal.storage;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The stored form of text: each {@code char} as one to three bytes, as UTF-8 would write a code point of that value.
 * It is as small as UTF-8, keeps lone surrogates, and one text contains another exactly when their packed forms do.
 * The bytes are held in a Latin-1 {@code String}, for the sake of the JDK's vectorised {@code indexOf}.
 */
public final class PackedText {

    private PackedText() {}

    static String pack(String text) {
        if (isAscii(text)) {
            return text;
        }
        var bytes = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < 0x80) {
                bytes.append(c);
            } else if (c < 0x800) {
                bytes.append((char) (0xC0 | c >> 6)).append(continuation(c));
            } else {
                bytes.append((char) (0xE0 | c >> 12))
                        .append(continuation(c >> 6))
                        .append(continuation(c));
            }
        }
        return bytes.toString();
    }

    static String unpack(String bytes) {
        char[] text = new char[bytes.length()];
        int length = 0;
        for (int i = 0; i < bytes.length(); ) {
            int c = bytes.charAt(i++);
            if (c >= 0xE0) {
                c = (c & 0x0F) << 12 | (bytes.charAt(i++) & 0x3F) << 6 | (bytes.charAt(i++) & 0x3F);
            } else if (c >= 0xC0) {
                c = (c & 0x1F) << 6 | (bytes.charAt(i++) & 0x3F);
            }
            text[length++] = (char) c;
        }
        return new String(text, 0, length);
    }

    public static boolean isAscii(String text) {
        int bits = 0;
        for (int i = 0; i < text.length(); i++) {
            bits |= text.charAt(i);
        }
        return bits < 0x80;
    }

    public static boolean isAscii(byte[] bytes, int from, int to) {
        ByteBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
        long bits = 0;
        int at = from;
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            bits |= words.getLong(at);
        }
        if (at > from) {
            bits |= words.getLong(to - Long.BYTES);
        } else {
            while (at < to) {
                bits |= bytes[at++];
            }
        }
        return (bits & 0x8080808080808080L) == 0;
    }

    private static char continuation(int bits) {
        return (char) (0x80 | (bits & 0x3F));
    }
}
