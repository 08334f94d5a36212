package dev.reprise.jline;

import static java.util.Objects.requireNonNull;

import dev.reprise.Hit;
import dev.reprise.Query;
import dev.reprise.SharedHistory;
import dev.reprise.parser.Span;
import io.vavr.collection.List;
import org.jline.keymap.KeyMap;
import org.jline.reader.Binding;
import org.jline.reader.Buffer;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.reader.Reference;
import org.jline.reader.Widget;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/**
 * A widget for ranked search. The line holds what is typed, and the best matches are drawn under it by a highlighter,
 * which is the one public way to draw inside JLine's own display.
 */
final class FuzzySearch extends DefaultHighlighter implements Widget {
    private static final int ROWS = 5;
    private static final String NAME = "fuzzy-history-search";

    private enum Key implements Binding {
        TYPE,
        ERASE,
        CLEAR,
        UP,
        DOWN,
        PICK,
        CANCEL,
        NOTHING
    }

    private final LineReaderImpl reader;
    private final SharedHistory<?> shared;
    private final String key;
    private List<? extends Hit<?>> hits = List.empty();
    private int chosen;

    private FuzzySearch(LineReaderImpl reader, SharedHistory<?> shared, String key) {
        this.reader = reader;
        this.shared = shared;
        this.key = key;
    }

    static void bind(LineReaderImpl reader, SharedHistory<?> shared, String key) {
        reader.getWidgets().put(NAME, new FuzzySearch(reader, shared, key));
        for (String name : List.of(LineReader.EMACS, LineReader.VIINS, LineReader.MAIN)) {
            requireNonNull(reader.getKeyMaps().get(name)).bind(new Reference(NAME), key);
        }
    }

    @Override
    public boolean apply() {
        Buffer before = reader.getBuffer().copy();
        Highlighter highlighter = reader.getHighlighter();
        LineReader.SuggestionType suggestions = reader.getAutosuggestion();
        boolean plain = reader.isSet(LineReader.Option.DISABLE_HIGHLIGHTER);
        Object continuation = reader.getVariables().put(LineReader.SECONDARY_PROMPT_PATTERN, "");
        try {
            reader.setHighlighter(this);
            reader.setAutosuggestion(LineReader.SuggestionType.NONE);
            reader.unsetOpt(LineReader.Option.DISABLE_HIGHLIGHTER);
            if (search() && !hits.isEmpty()) {
                reader.getBuffer().clear();
                reader.getBuffer().write(hits.get(chosen).entry().line());
            } else {
                reader.getBuffer().copyFrom(before);
            }
            return true;
        } finally {
            hits = List.empty();
            reader.setHighlighter(highlighter);
            reader.setAutosuggestion(suggestions);
            reader.option(LineReader.Option.DISABLE_HIGHLIGHTER, plain);
            reader.getVariables().compute(LineReader.SECONDARY_PROMPT_PATTERN, (name, ours) -> continuation);
        }
    }

    @Override
    public AttributedString highlight(LineReader ignored, String typed) {
        var screen = new AttributedStringBuilder().append(typed);
        hits.forEachWithIndex((hit, row) -> screen.append('\n').append(row(hit, row == chosen)));
        return (hits.isEmpty() ? screen.append("\n  no match") : screen).toAttributedString();
    }

    /** Says whether a match was picked. */
    private boolean search() {
        KeyMap<Binding> keys = keys();
        Buffer typed = reader.getBuffer();
        typed.cursor(typed.length());
        String ranked = null;
        while (true) {
            if (!typed.toString().equals(ranked)) {
                ranked = typed.toString();
                hits = shared.snapshot()
                        .find(Query.fuzzy(ranked).withCase(Query.Case.SMART).distinct())
                        .take(ROWS)
                        .toList();
                chosen = 0;
            }
            reader.callWidget(LineReader.REDISPLAY);
            switch (reader.readBinding(keys) instanceof Key pressed ? pressed : Key.CANCEL) {
                case TYPE -> typed.write(reader.getLastBinding());
                case ERASE -> typed.backspace();
                case CLEAR -> typed.clear();
                case UP -> chosen = Math.floorMod(chosen - 1, Math.max(hits.size(), 1));
                case DOWN -> chosen = Math.floorMod(chosen + 1, Math.max(hits.size(), 1));
                case NOTHING -> {}
                case PICK -> {
                    return true;
                }
                case CANCEL -> {
                    return false;
                }
            }
        }
    }

    private KeyMap<Binding> keys() {
        var keys = new KeyMap<Binding>();
        keys.setAmbiguousTimeout(100);
        keys.setUnicode(Key.TYPE);
        keys.setNomatch(Key.NOTHING);
        keys.bind(Key.TYPE, KeyMap.range(" -~"));
        keys.bind(Key.ERASE, KeyMap.del(), KeyMap.ctrl('H'));
        keys.bind(Key.CLEAR, KeyMap.ctrl('U'));
        keys.bind(Key.UP, "\033[A", "\033OA", KeyMap.ctrl('P'));
        keys.bind(Key.DOWN, "\033[B", "\033OB", KeyMap.ctrl('N'), key);
        keys.bind(Key.NOTHING, "\033[C", "\033OC", "\033[D", "\033OD");
        keys.bind(Key.PICK, "\r", "\n", "\t");
        keys.bind(Key.CANCEL, KeyMap.esc(), KeyMap.ctrl('G'));
        return keys;
    }

    /** One row of the screen, on which no character of the entry can drive the terminal. */
    @SuppressWarnings("deprecation") // JLine 3 has only getWidth.
    private AttributedString row(Hit<?> hit, boolean isChosen) {
        int width = reader.getTerminal().getWidth() > 4 ? reader.getTerminal().getWidth() - 1 : 79;
        String line = hit.entry().line();
        String shown = line.substring(0, Math.min(line.length(), 2 * width))
                .replace('\n', '⏎')
                .replaceAll("[\\p{Cc}\\p{Cs}\\u202A-\\u202E\\u2066-\\u2069]", "?");
        AttributedStyle style = isChosen ? AttributedStyle.INVERSE : AttributedStyle.DEFAULT;
        var row = new AttributedStringBuilder().append(isChosen ? "> " : "  ");
        int at = 0;
        for (Span match : hit.ranges().filter(range -> range.end() <= shown.length())) {
            row.styled(style, shown.substring(at, match.start()));
            row.styled(style.bold().foreground(AttributedStyle.RED), shown.substring(match.start(), match.end()));
            at = match.end();
        }
        return row.styled(style, shown.substring(at)).toAttributedString().columnSubSequence(0, width);
    }
}
