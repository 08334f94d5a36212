package dev.reprise.jline;

import dev.reprise.Expansion;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.regex.Pattern;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.reader.LineReader.SuggestionType;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.terminal.Size;
import org.jline.utils.AttributedString;
import org.jspecify.annotations.Nullable;

/**
 * Draws under the line what Enter would make of it. It wraps the program's highlighter while a line is read, so that its rows
 * are part of JLine's own display, and outlast menus, {@code printAbove} and a cleared screen.
 */
final class Preview {
    /** For the line and an error. */
    private static final int FEWEST_ROWS = 3;

    /** Of a result, much more than a row shows. */
    private static final int LONGEST = 1 << 13;

    private final LineReaderImpl reader;
    private final ReaderHistory<?> history;
    private final ReaderExpansion expansion;

    /** While rows are shown. */
    private @Nullable Resizing resizing;

    /** JLine would draw its suggestion after the rows. So it is turned off for that drawing, and drawn here. */
    private SuggestionType suspended = SuggestionType.NONE;

    /** Whether the program has disabled highlighting, which the preview needs. */
    private boolean isOff;

    /** The program may wrap our highlighter, and be wrapped in turn. */
    private boolean isDrawing;

    Preview(LineReaderImpl reader, ReaderHistory<?> history, ReaderExpansion expansion) {
        this.reader = reader;
        this.history = history;
        this.expansion = expansion;
    }

    void install() {
        if (!(reader.getHighlighter() instanceof Wrapper)) {
            reader.setHighlighter(new Wrapper(reader.getHighlighter()));
        }
        isOff |= reader.isSet(LineReader.Option.DISABLE_HIGHLIGHTER);
        reader.unsetOpt(LineReader.Option.DISABLE_HIGHLIGHTER);
    }

    void uninstall() {
        restoreSuggestions();
        restoreOption();
        stopFollowingResizes();
        if (reader.getHighlighter() instanceof Wrapper wrapper) {
            reader.setHighlighter(wrapper.original);
        }
    }

    void restoreOption() {
        if (isOff) {
            reader.setOpt(LineReader.Option.DISABLE_HIGHLIGHTER);
        }
        isOff = false;
    }

    void restoreSuggestions() {
        if (reader.getAutosuggestion() == SuggestionType.NONE) {
            reader.setAutosuggestion(suspended);
        }
        suspended = SuggestionType.NONE;
    }

    private void stopFollowingResizes() {
        if (resizing != null) {
            resizing.close();
            resizing = null;
        }
    }

    /** The highlighter is given the line as it is shown, which differs where it is masked. */
    @SuppressWarnings("deprecation") // JLine 3 has no other getters for a size.
    private AttributedString draw(String shown, AttributedString line) {
        if (!history.equals(reader.getHistory())) {
            uninstall();
            return line;
        }
        restoreSuggestions();
        Expansion outcome =
                reader.isReading() && shown.equals(reader.getBuffer().toString())
                        ? expansion.onEnter()
                        : new Expansion.Unchanged(shown);
        if (outcome instanceof Expansion.Unchanged) {
            stopFollowingResizes();
            return line;
        }
        resizing = resizing == null ? new Resizing(reader) : resizing;
        Size size = resizing.size();
        if (size.getColumns() == 0 || Drawing.freeRows(reader, size) < FEWEST_ROWS) {
            return line;
        }

        // The two differ first where the line ends. Only one has the suggestion, and both end in any menu.
        AttributedString suggesting = Drawing.screenWith(reader, line, "a");
        suspended = reader.getAutosuggestion();
        reader.setAutosuggestion(SuggestionType.NONE);
        AttributedString plain = Drawing.screenWith(reader, line, "b");
        int end = 0;
        while (suggesting.charAt(end) == plain.charAt(end)) {
            end++;
        }
        AttributedString suggestion =
                suggesting.subSequence(end + 1, end + 1 + Math.max(suggesting.length() - plain.length(), 0));

        var rows = new PreviewRows(shown, plain.subSequence(0, end), size.getColumns());
        return new Continued(line, rows.of(masked(outcome)).prepend(suggestion));
    }

    /** The program's mask may hide a part of the result, though none of the reference. */
    private Expansion masked(Expansion outcome) {
        if (outcome instanceof Expansion.Failed) {
            return outcome;
        }
        String shown = Drawing.shownAs(
                        reader,
                        outcome.text().substring(0, Math.min(outcome.text().length(), LONGEST)))
                .getOrElse("");
        return outcome instanceof Expansion.PrintOnly ? new Expansion.PrintOnly(shown) : new Expansion.Expanded(shown);
    }

    /** A line, and rows that go on from its end. JLine splits it at newlines to add secondary prompts, which the rows must not get. */
    private static final class Continued extends AttributedString {
        private final List<AttributedString> rows;

        Continued(AttributedString line, List<AttributedString> rows) {
            super(line);
            this.rows = rows;
        }

        @Override
        public java.util.List<AttributedString> columnSplitLength(int columns) {
            var lines = new ArrayList<>(super.columnSplitLength(columns));
            AttributedString last = lines.remove(lines.size() - 1);
            lines.add(join(EMPTY, last, join(NEWLINE, rows)));
            return lines;
        }
    }

    private final class Wrapper implements Highlighter {
        private final @Nullable Highlighter original;

        Wrapper(@Nullable Highlighter original) {
            this.original = original;
        }

        private Highlighter used() {
            return original == null || isOff ? new DefaultHighlighter() : original;
        }

        @Override
        public AttributedString highlight(LineReader caller, String shown) {
            if (isDrawing) {
                return used().highlight(caller, shown);
            }
            isDrawing = true;
            try {
                return draw(shown, used().highlight(caller, shown));
            } finally {
                isDrawing = false;
            }
        }

        @Override
        public void refresh(LineReader caller) {
            used().refresh(caller);
        }

        @Override
        public void setErrorPattern(Pattern pattern) {
            used().setErrorPattern(pattern);
        }

        @Override
        public void setErrorIndex(int index) {
            used().setErrorIndex(index);
        }
    }
}
