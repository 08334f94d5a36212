package dev.reprise.jline;

import static java.util.Objects.requireNonNullElse;

import dev.reprise.jline.SearchKeys.Action;
import dev.reprise.jline.SearchKeys.Keystroke;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.jline.reader.Buffer;
import org.jline.reader.LineReader;
import org.jline.reader.Reference;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.terminal.Size;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;

/** One ranked search, from its key to a pick. The reader's line holds the query, and the best matches are drawn under it. */
final class FuzzySearch {
    static final String NAME = "fuzzy-history-search";
    private static final String QUESTION = "delete this line for good? (y/n)";

    private final LineReaderImpl reader;
    private final ReaderHistory<?> history;
    private final AdapterOptions<?> options;
    private final SearchKeys keys;
    private final QueryEditor editor;
    private final AttributedString prompt;
    private Ranking ranking;
    /** A resize draws it from another thread. */
    private volatile Choices choices = Choices.of(List.empty());

    private FuzzySearch(LineReaderImpl reader, ReaderHistory<?> history, AdapterOptions<?> options) {
        this.reader = reader;
        this.history = history;
        this.options = options;
        this.keys = new SearchKeys(
                reader, requireNonNullElse(options.fuzzySearchKey, reader.getLastBinding()), options.fuzzyDeleteKey);
        this.editor = new QueryEditor(reader);
        this.prompt = Drawing.promptOf(reader);
        this.ranking = Ranking.of(options.shared.snapshot());
    }

    static boolean run(LineReaderImpl reader, ReaderHistory<?> history, AdapterOptions<?> options) {
        return Drawing.isAtMaskedPrompt(reader) || new FuzzySearch(reader, history, options).run();
    }

    private boolean run() {
        Buffer line = reader.getBuffer();
        Buffer before = line.copy();
        LineReader.SuggestionType suggestions = reader.getAutosuggestion();
        Option<String> picked = Option.none();
        var drawing = new Drawing(reader, this::draw);
        var resizing = new Resizing(reader);
        try (drawing;
                resizing) {
            reader.setAutosuggestion(LineReader.SuggestionType.NONE);
            line.cursor(line.length());
            picked = search();
            return true;
        } finally {
            reader.setAutosuggestion(suggestions);
            line.copyFrom(before);
            picked.peek(text -> line.clear()).forEach(line::write);
        }
    }

    private Option<String> search() {
        while (true) {
            editor.keepOnOneLine();
            // Keys that arrive together cause one ranking.
            if (!keys.hasMore()) {
                rank();
                reader.callWidget("." + LineReader.REDISPLAY);
            }
            Keystroke key = keys.next();
            choices = choices.withNotice("");
            if (key.binding() instanceof Reference widget) {
                editor.apply(widget.name());
                continue;
            }
            switch ((Action) key.binding()) {
                case TYPE -> reader.getBuffer().write(key.text());
                case UP -> choices = rank().moved(-1);
                case DOWN -> choices = rank().moved(1);
                case DELETE -> rank().chosenLine().forEach(this::offerToDelete);
                case NOTHING -> {}
                case PICK -> {
                    return rank().chosenLine();
                }
                case CANCEL -> {
                    return Option.none();
                }
            }
        }
    }

    /** The choices for the query as it is now. */
    @SuppressWarnings("ReferenceEquality") // The same ranking keeps its choice.
    private Choices rank() {
        ranking = ranking.forText(reader.getBuffer().toString());
        if (ranking.hits() != choices.hits()) {
            choices = Choices.of(ranking.hits()).withNotice(choices.notice());
        }
        return choices;
    }

    private void offerToDelete(String line) {
        choices = choices.withNotice(QUESTION);
        reader.callWidget("." + LineReader.REDISPLAY);
        Keystroke answer = keys.next();
        choices = choices.withNotice("");
        if (answer.text().equalsIgnoreCase("y")) {
            String outcome = history.delete(line);
            ranking = Ranking.of(options.shared.snapshot());
            choices = choices.withNotice(outcome);
        } else if (answer.binding() instanceof Reference widget) {
            // The rest of a paste must not be taken for keys.
            editor.apply(widget.name());
        }
    }

    @SuppressWarnings("deprecation") // JLine 3 has no other getters for a size.
    private AttributedString draw(String query) {
        Size size = reader.getTerminal().getSize();
        int width = size.getColumns() > 0 ? size.getColumns() : 80;
        int height = Drawing.freeRows(reader, size);
        int above = new AttributedStringBuilder()
                .append(prompt)
                .append(query)
                .append(" ")
                .columnSplitLength(width)
                .size();
        var screen = new AttributedStringBuilder().append(query);
        choices.rows(width - 1, height - above)
                .forEach(row -> screen.append('\n').append(row));
        return screen.toAttributedString();
    }
}
