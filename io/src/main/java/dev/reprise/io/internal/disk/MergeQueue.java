package dev.reprise.io.internal.disk;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.Fingerprint;
import dev.reprise.io.internal.records.Layout;
import dev.reprise.io.internal.records.LineScanner;
import dev.reprise.io.internal.records.RecordWriter;
import dev.reprise.io.internal.records.Warnings;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.function.Predicate;

/**
 * The entries that a merge adds to a file, in order of time; an undated one follows the entry before it. Entries are
 * compared as the file would store them, so a second merge adds nothing even where the first had to change them.
 */
final class MergeQueue {
    private record Timed(Entry<?> entry, Instant time) {}

    private final Layout layout;
    private final FileSettings settings;
    /** How often the file has each fingerprint, with what is queued. */
    private final HashMap<Long, Integer> present = new HashMap<>();

    private final ArrayDeque<Timed> waiting;

    /** Whether any of the file's entries has the marks that defusing leaves. */
    private boolean mayHaveDefused;

    /** An entry that several files have is added as often as the file that has it most, less what is there already. */
    MergeQueue(OpenFile own, Layout layout, List<History<Object>> others, Warnings warnings) throws IOException {
        this.layout = layout;
        this.settings = own.settings;
        own.scan(own.textStart(), warnings, (line, time, start, end) -> {
            present.merge(key(line, time), 1, Integer::sum);
            mayHaveDefused |= line.startsWith(" ") || line.contains("\n ") || line.contains("\uFFFD");
        });
        var added = new ArrayList<Timed>();
        for (History<Object> other : others) {
            var matched = new HashMap<Long, Integer>();
            Option<Instant> time = Option.none();
            for (Entry<Object> entry : other) {
                time = entry.time().orElse(time);
                Option<Instant> written = layout.variant().needsTimes() ? time : entry.time();
                List<Long> stored = stored(entry.line(), written);
                if (!match(stored, matched) && !matchAsWrittenOtherwise(entry, written, matched)) {
                    stored.forEach(key -> present.merge(key, 1, Integer::sum));
                    stored.forEach(key -> matched.merge(key, 1, Integer::sum));
                    added.add(new Timed(entry, time.getOrElse(Instant.MIN)));
                }
            }
        }
        added.sort(Comparator.comparing(Timed::time));
        this.waiting = new ArrayDeque<>(added);
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    /** Gives a writer the entries that are older than a time, and says whether there were any. */
    boolean takeBefore(Instant time, RecordWriter writer) throws IOException {
        return take(timed -> timed.time.isBefore(time), writer);
    }

    boolean takeRest(RecordWriter writer) throws IOException {
        return take(timed -> true, writer);
    }

    private boolean take(Predicate<Timed> due, RecordWriter writer) throws IOException {
        int before = waiting.size();
        while (!waiting.isEmpty() && due.test(waiting.getFirst())) {
            Entry<?> entry = waiting.removeFirst().entry;
            writer.add(entry.line(), entry.time());
        }
        return waiting.size() < before;
    }

    /** Pairs each key with one of the file's that is not yet paired; or none, if one of them finds no partner. */
    private boolean match(List<Long> keys, HashMap<Long, Integer> matched) {
        keys.forEach(key -> matched.merge(key, 1, Integer::sum));
        boolean all = keys.forAll(key -> matched.getOrDefault(key, 0) <= present.getOrDefault(key, 0));
        keys.forEach(key -> matched.merge(key, all ? 0 : -1, Integer::sum));
        return all;
    }

    /** An earlier merge may have found no time for an entry to borrow, or have had to defuse it. */
    private boolean matchAsWrittenOtherwise(Entry<?> entry, Option<Instant> written, HashMap<Long, Integer> matched)
            throws IOException {
        String harmless = mayHaveDefused ? RecordWriter.harmless(entry.line(), layout, settings) : entry.line();
        return (!written.equals(entry.time()) && match(stored(entry.line(), entry.time()), matched))
                || (!harmless.equals(entry.line()) && match(stored(harmless, written), matched));
    }

    /** The keys of what an entry reads back as. */
    private List<Long> stored(String text, Option<Instant> written) throws IOException {
        var writer = new RecordWriter(layout, settings, new Warnings(settings.path), false);
        writer.add(text, written);
        var keys = new ArrayList<Long>();
        LineScanner.scan(writer.drain(), layout, settings, (line, time, start, end) -> keys.add(key(line, time)));
        return List.ofAll(keys);
    }

    /** If the file keeps no times, only text can tell that it has an entry. */
    private long key(String line, Option<Instant> time) {
        return Fingerprint.of(line, layout.variant().dated() ? time : Option.none());
    }
}
