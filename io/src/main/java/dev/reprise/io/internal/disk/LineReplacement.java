package dev.reprise.io.internal.disk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.reprise.Entry;
import dev.reprise.io.internal.records.LineScanner;
import dev.reprise.io.internal.records.RecordWriter;
import dev.reprise.io.internal.records.Warnings;
import io.vavr.control.Option;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Gives entries other lines. It keeps the bytes of every other record, and what a changed one has besides its line. */
public final class LineReplacement implements Rewrite {
    /** How far a line may be from where Reprise would have it in a record, in bytes. */
    private static final int SHIFT = 256;

    private static final int TRIES = 8;
    private static final int END = 2;

    private final UnaryOperator<String> change;

    public LineReplacement(UnaryOperator<String> change) {
        this.change = change;
    }

    @Override
    public Counts write(OpenFile old, ReplacementFile next, Warnings warnings, boolean defuses) throws IOException {
        var splicer = new RecordSplicer(old, old.layout, next, false);
        var writer = new RecordWriter(old.layout, old.settings, warnings, defuses);
        int[] changed = {0};
        old.scanForChange(warnings, (line, time, start, end) -> {
            String replacement = requireNonNull(change.apply(line), "the new line");
            if (replacement.equals(line)) {
                splicer.keep(line, time, start);
                return;
            }
            if (replacement.lines().count() < line.lines().count()) {
                for (String cause : old.layout.variant().doubt(line, "")) {
                    Deletion.doubt("an entry would lose lines: " + cause, old.settings, warnings);
                }
            }
            byte[] record = patched(old, old.content.bytes(start, end), line, replacement, time)
                    .getOrNull();
            if (record == null) {
                writer.add(replacement, time);
                record = writer.drain();
            }
            splicer.replace(start, end, record);
            changed[0]++;
        });
        writer.finish();
        splicer.finish();
        return new Counts(old.layout.format(), changed[0], 0);
    }

    @Override
    public boolean addsEntries() {
        return false;
    }

    /**
     * The record with just the bytes changed in which Reprise's own records of the two lines differ, so that zsh's duration
     * and the like stay. None if no such change reads back as the new line.
     */
    private static Option<byte[]> patched(
            OpenFile file, byte[] record, String line, String replacement, Option<Instant> time) throws IOException {
        String before = written(file, line, time);
        String after = written(file, replacement, time);
        int shorter = Math.min(before.length(), after.length());
        int head = 0;
        while (head < shorter && before.charAt(head) == after.charAt(head)) {
            head++;
        }
        int tail = 0;
        while (head + tail < shorter
                && before.charAt(before.length() - 1 - tail) == after.charAt(after.length() - 1 - tail)) {
            tail++;
        }
        String gone = before.substring(head, before.length() - tail);
        String come = after.substring(head, after.length() - tail);
        String bytes = new String(record, ISO_8859_1);
        // Only the two ends are looked for: another program may have written what lies between them differently.
        String first = gone.substring(0, Math.min(gone.length(), END));
        String last = gone.substring(gone.length() - first.length());
        for (int from : near(head, at -> bytes.startsWith(first, at))) {
            for (int to : near(from + gone.length(), at -> at >= from && bytes.startsWith(last, at - last.length()))) {
                byte[] candidate = (bytes.substring(0, from) + come + bytes.substring(to)).getBytes(ISO_8859_1);
                if (read(file, candidate).equals(List.of(new Entry<>(replacement, time, Option.none())))) {
                    return Option.some(candidate);
                }
            }
        }
        return Option.none();
    }

    /** The nearest few places that fit. */
    private static int[] near(int place, IntPredicate fits) {
        return IntStream.range(0, 2 * SHIFT)
                .map(step -> place + (step % 2 == 0 ? step / 2 : -(step + 1) / 2))
                .filter(fits)
                .limit(TRIES)
                .toArray();
    }

    /** One character for each byte. */
    private static String written(OpenFile file, String line, Option<Instant> time) throws IOException {
        var writer = new RecordWriter(file.layout, file.settings, new Warnings(file.settings.path), false);
        writer.add(line, time);
        return new String(writer.drain(), ISO_8859_1);
    }

    private static List<Entry<Object>> read(OpenFile file, byte[] records) throws IOException {
        var entries = new ArrayList<Entry<Object>>();
        LineScanner.scan(
                records,
                file.layout,
                file.settings,
                (line, time, start, end) -> entries.add(new Entry<>(line, time, Option.none())));
        return entries;
    }
}
