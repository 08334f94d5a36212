package dev.reprise.io.internal.records;

import io.vavr.collection.List;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** Turns a file that lists its newest line first into the usual order, and back. */
public final class ReversedLines {
    private ReversedLines() {}

    public static byte[] oldestFirst(byte[] file, Layout layout) {
        return reverse(file, layout, true);
    }

    /** With no line end after the last line. */
    public static byte[] newestFirst(byte[] content, Layout layout) {
        return reverse(content, layout, false);
    }

    private static byte[] reverse(byte[] raw, Layout layout, boolean endsLine) {
        int mark = Math.min(layout.encoding().mark().length, raw.length);
        String text = layout.show(Arrays.copyOfRange(raw, mark, raw.length));
        List<String> lines =
                List.of(text.split("[\n\0]", 0)).reject(String::isEmpty).reverse();
        var out = new ByteArrayOutputStream();
        out.write(raw, 0, mark);
        out.writeBytes(layout.store(lines.mkString("", "\n", endsLine && !lines.isEmpty() ? "\n" : "")));
        return out.toByteArray();
    }
}
