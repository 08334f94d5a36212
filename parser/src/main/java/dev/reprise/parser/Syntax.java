package dev.reprise.parser;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.reprise.parser.internal.Unparser;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The settings of history expansion and word splitting, one for each GNU variable. Start from a preset and derive
 * others with the {@code with…} methods, each of which only copies a few fields. Two are equal when they come from the
 * same preset and have equal settings, the inhibitor included.
 *
 * <pre>{@code
 * var syntax = Syntax.GNU.withExpansionChar('@');
 * History.of("make").expand("sudo @@", syntax).result().toRun();  // => Some(sudo make)
 * syntax.tokenize("echo 'a b' && ls");                            // => List(echo, 'a b', &&, ls)
 * }</pre>
 */
@CheckReturnValue
public final class Syntax {
    /** The value of a character that is turned off; it equals no {@code char}. */
    private static final int OFF = -1;

    private static final String WORD_DELIMITERS = " \t\n;&()|<>";
    private static final boolean[] PLAIN = Tokenizer.plainAscii(WORD_DELIMITERS);

    /** The defaults of libhistory: {@code !} expands anywhere, and only a backslash stops it. */
    public static final Syntax GNU = new Syntax(new Settings(Dialect.GNU));

    /**
     * What bash 5.3 does. Single quotes and {@code #} comments inhibit, operators end a search, and the shell's own
     * {@code $!}, {@code [!a]}, <code>${!x}</code> and {@code !(a|b)} are left alone.
     */
    public static final Syntax BASH = new Syntax(Settings.ofBash());

    /**
     * For SQL and programming languages. Only one reference counts, at the very start of the input and before a blank,
     * the end, or a {@code ;} that ends the line: {@code !!}, {@code !n}, {@code !-n} or {@code !?text?} with any {@code :} designator and modifiers,
     * or {@code ^old^new^}. All else, such as {@code a != b} and {@code !done}, is literal.
     */
    public static final Syntax REPL = new Syntax(new Settings(Dialect.REPL));

    /** Changed only before a syntax holds it, and safely published by that final field. */
    private static final class Settings {
        final Dialect dialect;
        int mark = '!';
        int subst = '^';
        int comment = OFF;
        String wordDelimiters = WORD_DELIMITERS;

        /** Which ASCII characters are just part of a word: the tokenizer asks about every character. */
        boolean[] plain = PLAIN;

        String searchDelimiters = "";
        String noExpandChars = " \t\n\r=";
        boolean quotesInhibit;
        Quote quotingState = Quote.NONE;

        @Nullable
        Inhibitor inhibitor;

        int referenceLimit = 1000;
        int lengthLimit = 16 << 20;

        Settings(Dialect dialect) {
            this.dialect = dialect;
        }

        static Settings ofBash() {
            var bash = new Settings(Dialect.BASH);
            bash.quotesInhibit = true;
            bash.comment = '#';
            bash.searchDelimiters = ";&()|<>";
            bash.noExpandChars += bash.searchDelimiters;
            return bash;
        }

        Settings copy() {
            var copy = new Settings(dialect);
            copy.mark = mark;
            copy.subst = subst;
            copy.comment = comment;
            copy.wordDelimiters = wordDelimiters;
            copy.plain = plain;
            copy.searchDelimiters = searchDelimiters;
            copy.noExpandChars = noExpandChars;
            copy.quotesInhibit = quotesInhibit;
            copy.quotingState = quotingState;
            copy.inhibitor = inhibitor;
            copy.referenceLimit = referenceLimit;
            copy.lengthLimit = lengthLimit;
            return copy;
        }

        List<Object> values() {
            return List.of(
                    dialect,
                    mark,
                    subst,
                    comment,
                    wordDelimiters,
                    searchDelimiters,
                    noExpandChars,
                    quotesInhibit,
                    quotingState,
                    Option.of(inhibitor),
                    referenceLimit,
                    lengthLimit);
        }
    }

    private final Settings settings;

    private Syntax(Settings settings) {
        this.settings = settings;
    }

    private Syntax with(Consumer<Settings> change) {
        Settings copy = settings.copy();
        change.accept(copy);
        return new Syntax(copy);
    }

    /** Sets the character that starts a reference, {@code !} by default. */
    public Syntax withExpansionChar(char c) {
        return with(s -> s.mark = c);
    }

    /** Turns all expansion off, quick substitution included. */
    public Syntax withoutExpansionChar() {
        return with(s -> s.mark = OFF);
    }

    /** Sets the character that starts a quick substitution at the start of a line, {@code ^} by default. */
    public Syntax withSubstChar(char c) {
        return with(s -> s.subst = c);
    }

    /** Turns quick substitution off. */
    public Syntax withoutSubstChar() {
        return with(s -> s.subst = OFF);
    }

    /** Sets the character that, at the start of a word, ends expansion and word splitting for the rest of the input. */
    public Syntax withCommentChar(char c) {
        return with(s -> s.comment = c);
    }

    /** Turns comments off, as they are by default. */
    public Syntax withoutCommentChar() {
        return settings.comment == OFF ? this : with(s -> s.comment = OFF);
    }

    /** Sets the characters that end a word: by default space, tab, newline and {@code ;&()|<>}. */
    public Syntax withWordDelimiters(String chars) {
        return with(s -> {
            s.wordDelimiters = requireNonNull(chars);
            s.plain = Tokenizer.plainAscii(chars);
        });
    }

    /** Sets further characters that end the text of {@code !text}; by default there are none. */
    public Syntax withSearchDelimiters(String chars) {
        return with(s -> s.searchDelimiters = requireNonNull(chars));
    }

    /** Sets the characters before which {@code !} is plain text: by default space, tab, LF, CR and {@code =}. */
    public Syntax withNoExpandChars(String chars) {
        return with(s -> s.noExpandChars = requireNonNull(chars));
    }

    /** Sets whether text in single quotes is left alone, as in a shell. By default it is not. */
    public Syntax withQuotesInhibit(boolean inhibit) {
        return with(s -> s.quotesInhibit = inhibit);
    }

    /** Sets the quotation that an earlier line left open. It inhibits only with {@link #withQuotesInhibit}. */
    public Syntax withQuotingState(Quote open) {
        return with(s -> s.quotingState = requireNonNull(open));
    }

    /** Sets the application's veto, replacing any earlier one. The rules of the preset still apply. */
    public Syntax withInhibitor(Inhibitor inhibitor) {
        return with(s -> s.inhibitor = requireNonNull(inhibitor));
    }

    /**
     * Sets how many references and modifiers a line may hold, 1,000 by default.
     *
     * @throws IllegalArgumentException if it is negative
     */
    public Syntax withReferenceLimit(int limit) {
        return with(s -> s.referenceLimit = checked(limit));
    }

    /**
     * Sets how many characters one expansion may produce, intermediate results counted; 16 Mi by default.
     *
     * @throws IllegalArgumentException if it is negative
     */
    public Syntax withLengthLimit(int limit) {
        return with(s -> s.lengthLimit = checked(limit));
    }

    private static int checked(int limit) {
        if (limit < 0) {
            throw new IllegalArgumentException("a limit cannot be negative: " + limit);
        }
        return limit;
    }

    /** The character that starts a reference; none if expansion is off. */
    public Option<Character> expansionChar() {
        return unlessOff(settings.mark);
    }

    /**
     * The character that starts a quick substitution; none if that is off.
     *
     * @since 0.3.0
     */
    public Option<Character> substChar() {
        return unlessOff(settings.subst);
    }

    /**
     * The character that starts a comment; none if comments are off.
     *
     * @since 0.3.0
     */
    public Option<Character> commentChar() {
        return unlessOff(settings.comment);
    }

    private static Option<Character> unlessOff(int c) {
        return Option.when(c != OFF, (char) c);
    }

    /**
     * The characters that end a word.
     *
     * @since 0.3.0
     */
    public String wordDelimiters() {
        return settings.wordDelimiters;
    }

    /**
     * The further characters that end the text of {@code !text}.
     *
     * @since 0.3.0
     */
    public String searchDelimiters() {
        return settings.searchDelimiters;
    }

    /**
     * The characters before which {@code !} is plain text.
     *
     * @since 0.3.0
     */
    public String noExpandChars() {
        return settings.noExpandChars;
    }

    /**
     * Whether text in single quotes is left alone.
     *
     * @since 0.3.0
     */
    public boolean quotesInhibit() {
        return settings.quotesInhibit;
    }

    /**
     * The quotation that an earlier line left open.
     *
     * @since 0.3.0
     */
    public Quote quotingState() {
        return settings.quotingState;
    }

    /**
     * The application's veto, if it has set one.
     *
     * @since 0.3.0
     */
    public Option<Inhibitor> inhibitor() {
        return Option.of(settings.inhibitor);
    }

    /** How many references and modifiers a line may hold. */
    public int referenceLimit() {
        return settings.referenceLimit;
    }

    /** How many characters one expansion may produce. */
    public int lengthLimit() {
        return settings.lengthLimit;
    }

    /** The AST of a typed line. Every line has one: errors show only when it is expanded. */
    public Line parse(String line) {
        if (settings.mark != OFF && (line.indexOf(settings.mark) >= 0 || startsQuickSubstitution(line))) {
            return new Line(Grammar.segments(new Input(line, this)));
        }
        return new Line(line.isEmpty() ? List.empty() : List.of(new Segment.Literal(new Span(0, line))));
    }

    /**
     * A line that expands as a tree evaluates. It is spelt from the nodes, and a reference keeps its typed spelling only
     * while that still means the same. None if this syntax cannot spell the tree, as when a literal would be taken for a
     * reference, or for a part of the one before it.
     *
     * @since 0.3.0
     */
    public Option<String> unparse(Line tree) {
        return new Unparser(this).text(tree);
    }

    /**
     * The event designator at an index, read as {@code get_history_event} reads it: whatever the quoting to its left,
     * and with {@code #} as ordinary text. None if the expansion character is not there.
     *
     * @param closing a quotation whose closing character also ends the text of {@code !text}
     */
    public Option<Event> parseEvent(String line, int index, Quote closing) {
        if (index < 0 || index >= line.length()) {
            return Option.none();
        }
        var in = new Input(line, withQuotesInhibit(false).withQuotingState(closing));
        in.at = index;
        return Option.of(Grammar.LONE_EVENT.parse(in));
    }

    /** The words of a line, with their quotes kept: {@code history_tokenize}. */
    public List<String> tokenize(String line) {
        return words(line).map(Span::text).toList();
    }

    /** The words of a line with their places, found as they are asked for. */
    public Iterator<Span> words(String line) {
        var tokenizer = new Tokenizer(line, this);
        return Iterator.iterate(() -> Option.when(tokenizer.advance(), tokenizer::word));
    }

    /**
     * The words from {@code first} to {@code last} joined by spaces: {@code history_arg_extract}. Words count from 0,
     * or back from {@link Words#LAST}. None if the line lacks one of them; empty if {@code last} is just before {@code
     * first}.
     */
    public Option<String> extract(String line, int first, int last) {
        return Tokenizer.extract(line, this, first, last);
    }

    boolean startsQuickSubstitution(String line) {
        return !line.isEmpty() && line.charAt(0) == settings.subst && !startsInhibited();
    }

    boolean startsInhibited() {
        return settings.quotesInhibit && settings.quotingState == Quote.SINGLE;
    }

    boolean isPlain(char c) {
        return c < settings.plain.length && settings.plain[c];
    }

    Dialect dialect() {
        return settings.dialect;
    }

    int mark() {
        return settings.mark;
    }

    int comment() {
        return settings.comment;
    }

    boolean inhibits(String line, int index) {
        return settings.inhibitor != null && settings.inhibitor.inhibits(line, index);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Syntax that && settings.values().equals(that.settings.values());
    }

    @Override
    public int hashCode() {
        return settings.values().hashCode();
    }

    /** The settings, so that a failed property can be reproduced. */
    @Override
    public String toString() {
        Settings s = settings;
        return ("Syntax[%s, expansion=%s, subst=%s, comment=%s, wordDelimiters=%s, searchDelimiters=%s, noExpand=%s,"
                        + " quotesInhibit=%s, quotingState=%s, inhibitor=%s, referenceLimit=%s, lengthLimit=%s]")
                .formatted(
                        s.dialect,
                        show(s.mark),
                        show(s.subst),
                        show(s.comment),
                        show(s.wordDelimiters),
                        show(s.searchDelimiters),
                        show(s.noExpandChars),
                        s.quotesInhibit,
                        s.quotingState,
                        s.inhibitor == null ? "off" : "set",
                        s.referenceLimit,
                        s.lengthLimit);
    }

    private static String show(int c) {
        return c == OFF ? "off" : show(Character.toString(c));
    }

    private static String show(String chars) {
        return '"' + chars.replace("\t", "\\t").replace("\n", "\\n").replace("\r", "\\r") + '"';
    }
}
