package dev.reprise.jline;

import dev.reprise.Direction;
import dev.reprise.Expansion;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.parser.Syntax;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.utils.AttributedString;
import org.jline.utils.NonBlockingReader;
import org.jspecify.annotations.Nullable;

/**
 * Fills a person's pauses with what their next keys would wait for. It runs the code of Enter and of references once, on a scratch
 * history, so that their classes are loaded. Then it indexes a large history, and searches it until that code is compiled. It
 * runs nothing of the program's.
 */
final class WarmUp {
    private static final int REHEARSALS = 4;
    private static final int SEARCHES = 40;

    /** Keys that come sooner are pasted, and must not wait for any work. */
    private static final long PASTE_MILLIS = 20;

    /** Of the scratch history: over two pages. */
    private static final int LIMIT = 130;

    /** How many rehearsals, and then searches, this JVM has had. */
    private static final AtomicInteger STEPS = new AtomicInteger();

    private final LineReaderImpl reader;
    private final ReaderHistory<?> history;
    private final AdapterOptions<?> options;

    private boolean isCutShort;
    private long cutShortAt;

    WarmUp(LineReaderImpl reader, ReaderHistory<?> history, AdapterOptions<?> options) {
        this.reader = reader;
        this.history = history;
        this.options = options;
    }

    /** Whether a key has cut the work short, and long enough ago for a person to be typing. */
    boolean wantsPause() {
        return isCutShort && System.nanoTime() - cutShortAt > PASTE_MILLIS * 1_000_000;
    }

    void untilKey() {
        isCutShort = false;
        long nextLook = System.nanoTime();
        long patience = PASTE_MILLIS;
        for (Runnable step = nextStep(); step != null; step = nextStep()) {
            long now = System.nanoTime();
            if (now - nextLook >= 0) {
                if (reader.peekCharacter(patience) != NonBlockingReader.READ_EXPIRED) {
                    isCutShort = true;
                    cutShortAt = System.nanoTime();
                    return;
                }
                // Under JLine 3 a look takes a tenth of a second, so more is done between two.
                nextLook = System.nanoTime() + (System.nanoTime() - now) / 4;
                patience = 1;
            }
            step.run();
        }
    }

    /** Null once all is done. */
    private @Nullable Runnable nextStep() {
        int done = STEPS.get();
        Runnable index = done < REHEARSALS
                ? null
                : Internals.nextToIndex(options.shared.snapshot()).getOrNull();
        return index != null || done >= REHEARSALS + SEARCHES ? index : this::rehearse;
    }

    private void rehearse() {
        int step = STEPS.getAndIncrement();
        switch (step) {
            case 0 -> rehearseAdding();
            case 1 -> history.rehearseSaving();
            case 2 -> scratch().expand("!! a", false);
            case 3 -> rehearseReferences();
            default -> {
                History<?> state = options.shared.snapshot();
                String absent = "~q" + step;
                Internals.Search search =
                        step % 4 == 0 ? Internals.Search.ignoringCase(absent) : Internals.Search.forPrefix(absent);
                search.from(state, state.size() - 1, Direction.BACKWARD);
            }
        }
    }

    private void rehearseAdding() {
        ReaderHistory<Object> scratch = scratch();
        for (int i = 0; i < 2 * LIMIT; i++) {
            scratch.add(Instant.now(), "a" + i);
        }
    }

    private void rehearseReferences() {
        ReaderHistory<Object> scratch = scratch();
        var unused = Syntax.REPL.parse("!! a");
        for (String line : List.of("a b", "!! !$", "!a", "!?b?", "^b^c^", "!x")) {
            Expansion expansion = scratch.expand(line, false);
            if (options.preview) {
                new PreviewRows(line, new AttributedString(line), LIMIT).of(expansion);
            }
            scratch.recorder.settle(line, expansion.text());
            scratch.add(Instant.now(), "a b");
        }
    }

    private ReaderHistory<Object> scratch() {
        SharedHistory<Object> shared = SharedHistory.of(History.stifled(LIMIT));
        var alike = new AdapterOptions<>(shared, options.user == null ? null : shared.forUser());
        alike.syntax = Syntax.BASH;
        return new ReaderHistory<>(alike);
    }
}
