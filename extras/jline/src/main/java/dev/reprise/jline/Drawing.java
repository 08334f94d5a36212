package dev.reprise.jline;

import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jline.reader.Buffer;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.utils.AttributedString;
import org.jline.utils.Status;
import org.jspecify.annotations.Nullable;

/** Draws a reader's line for a while. A highlighter is the one public way into JLine's own display. */
final class Drawing implements AutoCloseable {
    private final LineReaderImpl reader;
    private final Highlighter highlighter;
    private final boolean disabled;
    private final @Nullable Object maxSize;
    private final @Nullable Object continuation;

    /** The function gets the line as it is shown. */
    Drawing(LineReaderImpl reader, Function<String, AttributedString> draw) {
        this.reader = reader;
        this.highlighter = reader.getHighlighter();
        this.disabled = reader.isSet(LineReader.Option.DISABLE_HIGHLIGHTER);
        this.maxSize = reader.getVariables().put(LineReader.FEATURES_MAX_BUFFER_SIZE, Integer.MAX_VALUE);
        this.continuation = reader.getVariables().put(LineReader.SECONDARY_PROMPT_PATTERN, "");
        reader.unsetOpt(LineReader.Option.DISABLE_HIGHLIGHTER);
        reader.setHighlighter(highlighterOf(draw));
    }

    /** JLine does not say whether it is masking. */
    static boolean isMasked(LineReaderImpl reader) {
        String typed = reader.getBuffer().toString();
        return !shownAs(reader, typed).contains(typed);
    }

    /** An empty line looks the same with a mask, so some text is tried. */
    static boolean isAtMaskedPrompt(LineReaderImpl reader) {
        String text = reader.getBuffer() + "ab";
        return !shownAs(reader, text).contains(text);
    }

    /** A highlighter is given the line as the mask leaves it. None if the probe is never called. */
    static Option<String> shownAs(LineReaderImpl reader, String line) {
        Buffer before = reader.getBuffer().copy();
        var probe = new Drawing(reader, shown -> {
            throw new Shown(shown);
        });
        try (probe) {
            reader.getBuffer().clear();
            reader.getBuffer().write(line);
            reader.getDisplayedBufferWithPrompts(new ArrayList<>());
            return Option.none();
        } catch (Shown shown) {
            return Option.of(shown.getMessage());
        } finally {
            reader.getBuffer().copyFrom(before);
        }
    }

    /** Ends a probe's drawing, whose later steps may call the program's completer or print a long list of completions. */
    private static final class Shown extends RuntimeException {
        private static final long serialVersionUID = 1;

        Shown(String line) {
            super(line, null, false, false);
        }
    }

    /** What the reader draws besides its line. */
    static AttributedString promptOf(LineReaderImpl reader) {
        var blank = new Drawing(reader, shown -> new AttributedString(""));
        try (blank) {
            return reader.getDisplayedBufferWithPrompts(new ArrayList<>());
        }
    }

    /**
     * What the reader would draw, secondary prompts and all, with a marker after its line. A list of completions that is too long
     * for that draws the line itself, prints, and is then gone.
     */
    static AttributedString screenWith(LineReaderImpl reader, AttributedString line, String marker) {
        Highlighter highlighter = reader.getHighlighter();
        var calls = new AtomicInteger();
        AttributedString marked = AttributedString.join(AttributedString.EMPTY, line, new AttributedString(marker));
        reader.setHighlighter(highlighterOf(shown -> calls.incrementAndGet() == 1 ? marked : line));
        try {
            AttributedString screen = reader.getDisplayedBufferWithPrompts(new ArrayList<>());
            return calls.getAndSet(0) == 1 ? screen : reader.getDisplayedBufferWithPrompts(new ArrayList<>());
        } finally {
            reader.setHighlighter(highlighter);
        }
    }

    /** Those of a size that the status lines leave. */
    @SuppressWarnings("deprecation") // JLine 3 has no other getters for a size.
    static int freeRows(LineReader reader, Size size) {
        Status status = Status.getStatus(reader.getTerminal(), false);
        return (size.getRows() > 0 ? size.getRows() : 24) - (status == null ? 0 : status.size());
    }

    static boolean isDumb(LineReader reader) {
        return reader.getTerminal().getType().startsWith(Terminal.TYPE_DUMB);
    }

    private static Highlighter highlighterOf(Function<String, AttributedString> draw) {
        return new DefaultHighlighter() {
            @Override
            public AttributedString highlight(LineReader ignored, String shown) {
                return draw.apply(shown);
            }
        };
    }

    @Override
    public void close() {
        reader.setHighlighter(highlighter);
        reader.option(LineReader.Option.DISABLE_HIGHLIGHTER, disabled);
        reader.getVariables().compute(LineReader.FEATURES_MAX_BUFFER_SIZE, (name, ours) -> maxSize);
        reader.getVariables().compute(LineReader.SECONDARY_PROMPT_PATTERN, (name, ours) -> continuation);
    }
}
