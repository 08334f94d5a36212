package dev.reprise.jline;

import org.jline.reader.LineReader;
import org.jline.reader.impl.LineReaderImpl;
import org.jspecify.annotations.Nullable;

/** What one history does while one reader reads a line: it hands each hooked widget to the part that it concerns. */
final class Prompt<D> {
    final LineReaderImpl reader;
    final SearchShortcut<D> shortcut;

    private final ReaderHistory<D> history;
    private final AdapterOptions<D> options;
    private final Wiring wiring;
    private final ReaderExpansion expansion;
    private final LastWord lastWord;
    private final WarmUp warmUp;
    private final @Nullable Preview preview;

    private @Nullable NextKey nextKey;

    /** Widgets call widgets. */
    private int depth;

    Prompt(LineReaderImpl reader, ReaderHistory<D> history, AdapterOptions<D> options) {
        this.reader = reader;
        this.history = history;
        this.options = options;
        this.wiring = new Wiring(reader, options);
        this.expansion = new ReaderExpansion(reader, history, options);
        this.shortcut = new SearchShortcut<>(reader, history.walk);
        this.lastWord = new LastWord(reader, history);
        this.warmUp = new WarmUp(reader, history, options);
        this.preview = options.preview && !Drawing.isDumb(reader) ? new Preview(reader, history, expansion) : null;
    }

    /** At the install, and before each line. */
    void renew() {
        reader.setOpt(LineReader.Option.DISABLE_EVENT_EXPANSION);
        wiring.renew();
    }

    /** Whether the line can be drawn before the history is loaded. With text on it, drawing may run the program's completer. */
    boolean canDrawFirst() {
        return !Drawing.isDumb(reader) && reader.getBuffer().length() == 0;
    }

    /** After the line's last drawing. */
    void finish() {
        stopWatching();
        wiring.unhookPrograms();
        if (preview != null) {
            preview.uninstall();
        }
    }

    boolean run(Hook hook) {
        if (depth++ == 0) {
            beforeKey(hook);
        }
        try {
            return dispatch(hook);
        } finally {
            if (--depth == 0 && reader.isReading()) {
                afterKey(hook);
            }
        }
    }

    private boolean dispatch(Hook hook) {
        return switch (hook.name()) {
            case LineReader.ACCEPT_LINE, LineReader.ACCEPT_AND_HOLD -> expansion.accept(hook.original(), false);
            case LineReader.ACCEPT_LINE_AND_DOWN_HISTORY, LineReader.ACCEPT_AND_INFER_NEXT_HISTORY ->
                expansion.accept(hook.original(), true);
            case LineReader.UP_LINE_OR_SEARCH,
                    LineReader.DOWN_LINE_OR_SEARCH,
                    LineReader.HISTORY_SEARCH_BACKWARD,
                    LineReader.HISTORY_SEARCH_FORWARD -> shortcut.duringPrefixSearch(hook);
            default -> hook.isPrograms() ? runPrograms(hook) : runOwn(hook);
        };
    }

    private boolean runPrograms(Hook hook) {
        history.finishLoading();
        return expansion.standingBy(hook.original());
    }

    private boolean runOwn(Hook hook) {
        return switch (hook.name()) {
            case LineReader.CALLBACK_INIT, LineReader.SELF_INSERT ->
                hook.original().apply();
            case LineReader.DIGIT_ARGUMENT, LineReader.NEG_ARGUMENT -> lastWord.noteArgument(hook);
            case LineReader.INSERT_LAST_WORD -> lastWord.insert();
            case LineReader.MAGIC_SPACE -> expansion.magicSpace(preview != null);
            case LineReader.EXPAND_HISTORY -> expansion.expandInPlace();
            case LineReader.SET_LOCAL_HISTORY -> history.walk.toggle();
            case FuzzySearch.NAME -> FuzzySearch.run(reader, history, options);
            default ->
                options.tabExpands
                        ? expansion.standingBy(hook.original())
                        : hook.original().apply();
        };
    }

    private void beforeKey(Hook hook) {
        lastWord.beforeKey(nextKey != null && nextKey.isCurrent());
        stopWatching();
        if (preview != null) {
            preview.restoreSuggestions();
        }
        if (hook.isPrograms()) {
            wiring.unhookPrograms();
            if (preview != null) {
                preview.restoreOption();
            }
        }
    }

    private void afterKey(Hook hook) {
        if (!history.equals(reader.getHistory())) {
            handOver();
            return;
        }
        boolean startsLine = hook.name().equals(LineReader.CALLBACK_INIT);
        if (hook.isPrograms()) {
            wiring.renew();
        }
        if (startsLine || hook.isPrograms()) {
            takeOver();
        }
        boolean pauses = startsLine || (hook.name().equals(LineReader.SELF_INSERT) && warmUp.wantsPause());
        if ((pauses || lastWord.wasUsed()) && NextKey.canStandIn(reader)) {
            nextKey = new NextKey(reader, this::beforeReading);
        }
    }

    private void takeOver() {
        wiring.hookPrograms();
        if (preview != null) {
            preview.install();
        }
    }

    /** A widget has swapped histories in the middle of the line. */
    private void handOver() {
        finish();
        if (reader.getHistory() instanceof ReaderHistory<?> next) {
            next.attach(reader);
            next.promptOf(reader).takeOver();
        }
    }

    private void beforeReading() {
        history.finishLoading();
        warmUp.untilKey();
    }

    private void stopWatching() {
        if (nextKey != null) {
            nextKey.close();
            nextKey = null;
        }
    }
}
