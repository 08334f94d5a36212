package dev.reprise.jline;

import dev.reprise.Expansion;
import io.vavr.control.Option;
import java.time.Instant;
import org.jline.reader.Buffer;
import org.jline.reader.EOFError;
import org.jline.reader.Expander;
import org.jline.reader.History;
import org.jline.reader.LineReader;
import org.jline.reader.MaskingCallback;
import org.jline.reader.Parser.ParseContext;
import org.jline.reader.SyntaxError;
import org.jline.reader.Widget;
import org.jline.reader.impl.LineReaderImpl;

/** Expands the reader's line: when it is accepted, or in place. This takes widgets, because JLine swallows an expander's errors. */
final class ReaderExpansion {
    private final LineReaderImpl reader;
    private final ReaderHistory<?> history;
    private final AdapterOptions<?> options;

    /** Another widget may wrap ours and be wrapped in turn, and a line is expanded only once. */
    private boolean accepting;

    ReaderExpansion(LineReaderImpl reader, ReaderHistory<?> history, AdapterOptions<?> options) {
        this.reader = reader;
        this.history = history;
        this.options = options;
    }

    /** What Enter would make of the line, unless it is masked. It remembers nothing. */
    Expansion onEnter() {
        return expansionOfLine(reader.isSet(LineReader.Option.HISTORY_VERIFY));
    }

    /** Expands the line and then runs a widget that accepts it, unless the line is not to be returned. */
    boolean accept(Widget original, boolean fillsNextLine) {
        if (accepting) {
            return original.apply();
        }
        accepting = true;
        try {
            if (!expandToAccept()) {
                return true;
            }
            history.isToFillLine = fillsNextLine;
            return original.apply();
        } finally {
            accepting = false;
        }
    }

    /**
     * Runs a widget that may accept or complete the line by JLine's own code, as with {@code .accept-line}. No hook sees that, but
     * the reader's expander does. So JLine's expansion is on for just this long, and ours stands in for it.
     */
    boolean standingBy(Widget widget) {
        if (reader.getExpander() instanceof StandIn) {
            return widget.apply();
        }
        var standIn = new StandIn(reader.getExpander());
        reader.setExpander(standIn);
        reader.unsetOpt(LineReader.Option.DISABLE_EVENT_EXPANSION);
        try {
            return widget.apply();
        } finally {
            reader.setOpt(LineReader.Option.DISABLE_EVENT_EXPANSION);
            if (standIn.equals(reader.getExpander())) {
                reader.setExpander(standIn.original);
            }
            if (standIn.hasSetVerify) {
                reader.unsetOpt(LineReader.Option.HISTORY_VERIFY);
            }
        }
    }

    private final class StandIn implements Expander {
        final Expander original;
        boolean hasSetVerify;

        StandIn(Expander original) {
            this.original = original;
        }

        @Override
        public String expandHistory(History given, String line) {
            if (Caller.isReaders("expandHistory")) {
                return options.tabExpands && "\t".equals(reader.getLastBinding())
                        ? replacement(expansionOfLine(false)).getOrElse(line)
                        : line;
            }
            if (!Caller.isReaders("acceptLine")) {
                return original.expandHistory(given, line);
            }
            if (accepting || expandToAccept()) {
                // JLine takes the line from the buffer, where it is expanded already.
                return line;
            }
            // With this option, a changed line goes back to be edited.
            hasSetVerify |= !reader.isSet(LineReader.Option.HISTORY_VERIFY);
            reader.setOpt(LineReader.Option.HISTORY_VERIFY);
            return reader.getBuffer().toString();
        }

        @Override
        public String expandVar(String word) {
            return original.expandVar(word);
        }
    }

    /** The widget {@code expand-history}. It remembers nothing, and may show a mask for the user to fill in. */
    boolean expandInPlace() {
        return replacement(history.expand(reader.getBuffer().toString(), true))
                .peek(this::show)
                .isDefined();
    }

    /** As in bash, an error or a {@code :p} leaves the line with no space. It is shown above, unless the preview has it. */
    boolean magicSpace(boolean hasPreview) {
        Expansion expansion = expansionOfLine(false);
        if (expansion instanceof Expansion.Unchanged || Drawing.isMasked(reader)) {
            return insertSpace();
        }
        if (expansion instanceof Expansion.Expanded) {
            expandAroundCursor(expansion.text());
            return insertSpace();
        }
        if (!hasPreview) {
            printAbove(
                    expansion instanceof Expansion.Failed failed
                            ? failed.render(reader.getBuffer().toString())
                            : expansion.text());
        }
        return !hasPreview;
    }

    private boolean insertSpace() {
        reader.callWidget(LineReader.SELF_INSERT);
        return true;
    }

    /** The cursor goes after the expansion of what stood before it, if the whole starts with that. */
    private void expandAroundCursor(String expanded) {
        Buffer line = reader.getBuffer();
        String before = line.cursor() == line.length()
                ? expanded
                : history.expand(line.upToCursor(), false).text();
        history.recorder.remember(reader, line.toString(), expanded);
        show(expanded);
        if (expanded.startsWith(before)) {
            line.cursor(before.codePointCount(0, before.length()));
        }
    }

    private Expansion expansionOfLine(boolean isShownFirst) {
        String typed = reader.getBuffer().toString();
        return history.recorder.isSettled(typed) ? new Expansion.Unchanged(typed) : history.expand(typed, isShownFirst);
    }

    private Option<String> replacement(Expansion expansion) {
        return Option.when(expansion instanceof Expansion.Expanded && !Drawing.isMasked(reader), expansion.text());
    }

    private void show(String line) {
        reader.getBuffer().clear();
        reader.getBuffer().write(line);
    }

    /** The result is whether the line is still to be accepted. */
    private boolean expandToAccept() {
        String typed = reader.getBuffer().toString();
        Expansion expansion = onEnter();
        if (expansion instanceof Expansion.Unchanged || Drawing.isMasked(reader)) {
            return true;
        }
        if (expansion instanceof Expansion.Failed failed) {
            startAgain(failed.render(typed));
            return false;
        }
        if (isIncomplete(typed) && isIncomplete(expansion.text())) {
            // It is expanded once, when it is whole: recalled text must not be expanded again.
            return true;
        }
        history.recorder.settle(typed, expansion.text());
        if (expansion instanceof Expansion.PrintOnly) {
            addPrinted(expansion.text());
            startAgain(expansion.text());
            return false;
        }
        show(expansion.text());
        return !reader.isSet(LineReader.Option.HISTORY_VERIFY);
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

    private void startAgain(String message) {
        reader.getBuffer().clear();
        history.moveToEnd();
        printAbove(message);
    }

    private void printAbove(String message) {
        reader.printAbove(message.replaceAll("[\\p{Cc}&&[^\n\t]]", "?"));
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
