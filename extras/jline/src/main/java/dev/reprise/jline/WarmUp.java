package dev.reprise.jline;

import dev.reprise.Direction;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.parser.Syntax;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicInteger;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.utils.NonBlockingReader;

/**
 * Fills a person's pauses with what their next keys would wait for: loading the classes that Enter and a reference need, and
 * indexing a large history. It uses a scratch history, and runs nothing of the program's.
 */
final class WarmUp {
    private static final int REHEARSALS = 4;
    private static final int LIMIT = 130;

    /** Classes are loaded once in a JVM. */
    private static final AtomicInteger REHEARSED = new AtomicInteger();

    private WarmUp() {}

    /** The result is whether work is left. */
    static boolean untilKey(LineReaderImpl reader, ReaderHistory<?> history, AdapterOptions<?> options) {
        long sliceEnd = System.nanoTime();
        while (REHEARSED.get() < REHEARSALS || Internals.lacksIndex(options.shared.snapshot())) {
            long now = System.nanoTime();
            if (now - sliceEnd >= 0) {
                if (reader.peekCharacter(1) != NonBlockingReader.READ_EXPIRED) {
                    return true;
                }
                // Under JLine 3 the asking takes a tenth of a second, so more is then done between two.
                sliceEnd = System.nanoTime() + (System.nanoTime() - now) / 4;
            }
            switch (REHEARSED.getAndUpdate(done -> Math.min(done + 1, REHEARSALS))) {
                case 0 -> rehearseAdding(options);
                case 1 -> history.rehearseSaving();
                case 2 -> Syntax.REPL.parse("!! a");
                case 3 -> rehearseReferences(reader, options);
                default -> Internals.indexMore(options.shared.snapshot());
            }
        }
        return false;
    }

    /** So many lines fill pages, which the limit then empties. */
    private static void rehearseAdding(AdapterOptions<?> options) {
        ReaderHistory<Object> scratch = scratch(options);
        for (int i = 0; i < 2 * LIMIT; i++) {
            scratch.add(Instant.now(), "a" + i);
        }
        Internals.Search.ignoringCase("abc").from(scratch.view(), 0, Direction.FORWARD);
    }

    private static void rehearseReferences(LineReaderImpl reader, AdapterOptions<?> options) {
        ReaderHistory<Object> scratch = scratch(options);
        for (String line : new String[] {"a b", "!! !$", "!a", "!?b?", "^b^c^", "!x"}) {
            scratch.recorder.settle(line, scratch.expand(line, false).text());
            scratch.add(Instant.now(), "a b");
        }
        Drawing.isMasked(reader);
    }

    private static ReaderHistory<Object> scratch(AdapterOptions<?> like) {
        SharedHistory<Object> shared = SharedHistory.of(History.stifled(LIMIT));
        var options = new AdapterOptions<>(shared, like.user == null ? null : shared.forUser());
        options.syntax = Syntax.BASH;
        return new ReaderHistory<>(options);
    }
}
