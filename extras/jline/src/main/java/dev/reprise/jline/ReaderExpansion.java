package dev.reprise.jline;

import dev.reprise.Expansion;
import dev.reprise.parser.Syntax;
import java.time.Instant;
import org.jline.keymap.KeyMap;
import org.jline.reader.Binding;
import org.jline.reader.EOFError;
import org.jline.reader.LineReader;
import org.jline.reader.MaskingCallback;
import org.jline.reader.Parser.ParseContext;
import org.jline.reader.Reference;
import org.jline.reader.SyntaxError;
import org.jline.reader.Widget;
import org.jline.reader.impl.LineReaderImpl;

/** Expands a line when it is accepted. This takes a widget, because JLine swallows an expander's errors. */
final class ReaderExpansion {
    private final LineReaderImpl reader;
    private final ReaderHistory<?> history;
    private final Syntax syntax;
    /** Another widget may wrap ours and be wrapped in turn, and a line is expanded only once. */
    private boolean accepting;

    ReaderExpansion(LineReaderImpl reader, ReaderHistory<?> history, Syntax syntax) {
        this.reader = reader;
        this.history = history;
        this.syntax = syntax;
    }

    /** A widget that expands first. It keeps the one it wraps, so that a second install does not expand twice. */
    private record Accepting(ReaderExpansion expansion, Widget original, boolean fillsNextLine) implements Widget {
        @Override
        public boolean apply() {
            if (expansion.accepting || !expansion.history.equals(expansion.reader.getHistory())) {
                return original.apply();
            }
            expansion.accepting = true;
            try {
                return expansion.accept(() -> {
                    expansion.history.isToFillLine = fillsNextLine;
                    return original.apply();
                });
            } finally {
                expansion.accepting = false;
            }
        }
    }

    /**
     * What Enter is bound to. It still names {@code accept-line}, which JLine's menus look for, but first wraps that widget
     * again: {@code TailTipWidgets} drops any wrapper when it is toggled, even in the middle of a line.
     */
    private final class EnterKey extends Reference {
        EnterKey() {
            super(LineReader.ACCEPT_LINE);
        }

        @Override
        public String name() {
            wrapWidgets();
            return super.name();
        }
    }

    void install() {
        reader.setOpt(LineReader.Option.DISABLE_EVENT_EXPANSION);
        reader.getWidgets().put(LineReader.EXPAND_HISTORY, this::preview);
        var enter = new EnterKey();
        for (KeyMap<Binding> keys : reader.getKeyMaps().values()) {
            for (String key : new String[] {"\r", "\n"}) {
                if (keys.getBound(key) instanceof Reference bound
                        && bound.name().equals(LineReader.ACCEPT_LINE)) {
                    keys.bind(enter, key);
                }
            }
        }
        wrapWidgets();
    }

    void wrapWidgets() {
        for (String name : new String[] {
            LineReader.ACCEPT_LINE,
            LineReader.ACCEPT_AND_HOLD,
            LineReader.ACCEPT_LINE_AND_DOWN_HISTORY,
            LineReader.ACCEPT_AND_INFER_NEXT_HISTORY
        }) {
            Widget widget = reader.getWidgets().get(name);
            if (widget instanceof Accepting ours) {
                widget = ours.expansion.equals(this) ? null : ours.original;
            }
            if (widget != null) {
                boolean fillsNextLine =
                        !name.equals(LineReader.ACCEPT_LINE) && !name.equals(LineReader.ACCEPT_AND_HOLD);
                reader.getWidgets().put(name, new Accepting(this, widget, fillsNextLine));
            }
        }
    }

    /** Expands in place, and remembers nothing. */
    private boolean preview() {
        Expansion expansion = history.expand(reader.getBuffer().toString(), syntax, true);
        boolean expands = expansion instanceof Expansion.Expanded && !Drawing.isMasked(reader);
        if (expands) {
            show(expansion.text());
        }
        return expands;
    }

    private void show(String line) {
        reader.getBuffer().clear();
        reader.getBuffer().write(line);
    }

    private boolean accept(Widget original) {
        String typed = reader.getBuffer().toString();
        boolean verifies = reader.isSet(LineReader.Option.HISTORY_VERIFY);
        Expansion expansion = history.recorder.isSettled(typed)
                ? new Expansion.Unchanged(typed)
                : history.expand(typed, syntax, verifies);
        if (expansion instanceof Expansion.Unchanged || Drawing.isMasked(reader)) {
            return original.apply();
        }
        if (expansion instanceof Expansion.Failed failed) {
            return startAgain(failed.render(typed));
        }
        if (isIncomplete(typed) && isIncomplete(expansion.text())) {
            // It is expanded once, when it is whole: recalled text must not be expanded again.
            return original.apply();
        }
        history.recorder.settle(typed, expansion.text());
        if (expansion instanceof Expansion.PrintOnly) {
            addPrinted(expansion.text());
            return startAgain(expansion.text());
        }
        show(expansion.text());
        return verifies || original.apply();
    }

    /**
     * The reader does not return a printed line, so it does not mask it for the history either, and it has no getter for
     * its callback. Where the field is out of reach, as on the module path, the line stays in memory.
     */
    private void addPrinted(String line) {
        try {
            java.lang.reflect.Field field = LineReaderImpl.class.getDeclaredField("maskingCallback");
            if (field.trySetAccessible()) {
                String masked = field.get(reader) instanceof MaskingCallback callback ? callback.history(line) : line;
                history.add(Instant.now(), masked == null ? "" : masked);
                return;
            }
        } catch (ReflectiveOperationException e) {
            // Another version of JLine keeps it elsewhere.
        }
        history.add(Instant.now(), line, true);
    }

    private boolean startAgain(String message) {
        reader.getBuffer().clear();
        history.moveToEnd();
        reader.printAbove(message.replaceAll("[\\p{Cc}&&[^\n\t]]", "?"));
        return true;
    }

    private boolean isIncomplete(String text) {
        try {
            reader.getParser().parse(text, text.length(), ParseContext.ACCEPT_LINE);
            return false;
        } catch (SyntaxError e) {
            return e instanceof EOFError;
        }
    }
}
