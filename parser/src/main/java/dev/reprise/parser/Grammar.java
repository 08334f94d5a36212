package dev.reprise.parser;

import static dev.reprise.parser.Parser.always;
import static dev.reprise.parser.Parser.codePoint;
import static dev.reprise.parser.Parser.delimited;
import static dev.reprise.parser.Parser.either;
import static dev.reprise.parser.Parser.number;
import static dev.reprise.parser.Parser.one;
import static dev.reprise.parser.Parser.oneOf;
import static dev.reprise.parser.Parser.sequence;
import static dev.reprise.parser.Parser.until;
import static dev.reprise.parser.Parser.upTo;
import static dev.reprise.parser.Parser.when;
import static java.util.Objects.requireNonNull;

import dev.reprise.parser.Edit.Letter;
import dev.reprise.parser.Modifier.Scope;
import dev.reprise.parser.Segment.Reference;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Map;

/** The grammar of history expansion. Rules read the settings from their input, so one grammar serves every syntax. */
final class Grammar {
    private Grammar() {}

    /** A node that still lacks its span. */
    private interface Node<T> {
        T at(Span span);
    }

    // Events

    private static final Parser<Character> MARK = one((in, c) -> c == in.syntax.mark());

    private static final Node<Event> PREVIOUS = relative(1);

    private static final Parser<Node<Event>> ABSOLUTE = number().map(n -> span -> new Event.Absolute(n, span));

    private static final Parser<Node<Event>> RELATIVE =
            one('-').then(number()).attempt().map(Grammar::relative);

    private static final Parser<String> SEARCH = one('?').then(until((in, c) -> c == '?' || c == '\n'));

    private static final Parser<Node<Event>> SUBSTRING =
            SEARCH.followedBy(one('?').optional()).map(Grammar::substring);

    /** A hyphen that comes first is text; later, it starts a range of words. */
    private static final Parser<Node<Event>> PREFIX = one((in, c) -> c == '-' && !endsSearch(in, c))
            .optional()
            .then(until((in, c) -> c == '-' || endsSearch(in, c)))
            .spanned((rest, text) -> span -> new Event.Prefix(text.text(), span));

    private static final Parser<Node<Event>> BY_POSITION =
            MARK.as(PREVIOUS).or(ABSOLUTE).or(RELATIVE);

    private static final Parser<Node<Event>> IN_HISTORY =
            BY_POSITION.or(SUBSTRING).or(PREFIX);

    private static final Parser<Event> EVENT = node(MARK.then(one('#').<Node<Event>>as(Event.LineSoFar::new)
            .or(when(in -> in.nextIsOneOf(":$*%^")).as(PREVIOUS))
            .or(IN_HISTORY)));

    /** What {@code get_history_event} accepts. */
    static final Parser<Event> LONE_EVENT = node(MARK.then(IN_HISTORY));

    // Words

    private static final Parser<Integer> INDEX = number().map(n -> (int) Math.min(n, Integer.MAX_VALUE));

    private static final Parser<Integer> RANGE_END = one('-').then(
                    INDEX.or(oneOf(Map.of('^', 1, '$', Words.LAST))).orElse(Words.BEFORE_LAST))
            .or(oneOf(Map.of('^', 1, '*', Words.LAST)));

    private static final Parser<Node<Words>> SYMBOLIC = Parser.<Node<Words>>oneOf(
                    Map.of('$', Words.Last::new, '*', Words.Arguments::new, '%', Words.Matched::new))
            .or(rangeFrom(one('^').as(1).or(when(in -> in.peek() == '-').as(0))));

    private static final Parser<Node<Words>> AFTER_COLON =
            one(':').then(rangeFrom(INDEX).or(SYMBOLIC)).attempt();

    private static final Parser<Option<Words>> WORDS = either(
            in -> in.nextIsOneOf(":$*%^-"),
            node(either(in -> in.peek() == ':', AFTER_COLON, SYMBOLIC)).optional(),
            always(Option.none()));

    // Modifiers

    private static final Parser<Scope> SCOPE =
            oneOf(Map.of('g', Scope.ALL, 'a', Scope.ALL, 'G', Scope.EACH_WORD)).orElse(Scope.FIRST);

    private static final Parser<Edit> LETTER = oneOf(Map.of(
            'h', Letter.HEAD,
            't', Letter.TAIL,
            'r', Letter.ROOT,
            'e', Letter.EXTENSION,
            'p', Letter.PRINT,
            'q', Letter.QUOTE,
            'x', Letter.QUOTE_WORDS,
            '&', Letter.REPEAT));

    private static final Parser<Edit> OLD_AND_NEW = codePoint()
            .flatMap(delimiter -> sequence(
                    delimited(delimiter),
                    delimited(delimiter),
                    (old, replacement) -> new Edit.Substitute(old, splitAtAmpersands(replacement))));

    private static final Parser<Edit> EDIT = one('s').then(OLD_AND_NEW.orElse(Letter.NOTHING))
            .or(LETTER)
            .or(codePoint().orElse("").map(Edit.Malformed::new));

    private static final Parser<List<Modifier>> MODIFIERS = node(one(':').then(
                            sequence(SCOPE, EDIT, Grammar::modifier)))
            .counted()
            .zeroOrMore();

    // References

    private static final Parser<Reference> REFERENCE = sequence(EVENT.counted(), WORDS, MODIFIERS, Reference::new);

    /** {@code ^old^new^}, which stands for {@code !!:s^old^new^}. */
    private static final Parser<Reference> QUICK_SUBSTITUTION = sequence(
            node(always(PREVIOUS)).counted(),
            node(sequence(always(Scope.FIRST), OLD_AND_NEW, Grammar::modifier))
                    .counted()
                    .optional(),
            MODIFIERS,
            (event, first, rest) ->
                    new Reference(event, Option.none(), first.isEmpty() ? rest : rest.prepend(first.get())));

    // Lines

    private static final Parser<Span> REST = upTo(in -> in.text.length());

    private static final Parser<Option<Span>> EXCESS = either(Input::overLimit, REST.optional(), always(Option.none()));

    private static final Parser<Segment> LITERAL =
            upTo(in -> in.references.next(in.at)).map(Segment.Literal::new);

    private static final Parser<List<Segment>> SHELL_LINE = either(
                    Input::atQuickSubstitution,
                    withinLimit(QUICK_SUBSTITUTION),
                    either(in -> in.references.next(in.at) == in.at, withinLimit(REFERENCE), LITERAL))
            .zeroOrMore();

    private static final Parser<Reference> STRICT_REFERENCE = sequence(
            node(when(in -> in.references.allowed(0))
                            .then(MARK)
                            .then(BY_POSITION.or(SEARCH.followedBy(one('?')).map(Grammar::substring))))
                    .counted(),
            node(AFTER_COLON).optional(),
            MODIFIERS,
            Reference::new);

    private static final Parser<Segment> LEADING_REFERENCE = withinLimit(Parser.<Reference>either(
                            Input::atQuickSubstitution,
                            QUICK_SUBSTITUTION.suchThat(Grammar::isWrittenOut),
                            STRICT_REFERENCE)
                    .suchThat(reference -> !reference.modifiers().exists(m -> m.edit() instanceof Edit.Malformed)))
            .followedBy(when(in -> in.atEnd() || in.nextIsOneOf(" \t\r\n") || atLastSemicolon(in)))
            .attempt();

    private static final Parser<List<Segment>> REPL_LINE = sequence(
            LEADING_REFERENCE.optional(),
            REST.<Segment>map(Segment.Literal::new).zeroOrMore(),
            (reference, rest) -> rest.prependAll(reference));

    static List<Segment> segments(Input in) {
        return requireNonNull(in.syntax.dialect() == Dialect.REPL ? REPL_LINE.parse(in) : SHELL_LINE.parse(in));
    }

    private static <T> Parser<T> node(Parser<Node<T>> parser) {
        return parser.spanned(Node::at);
    }

    private static Node<Event> relative(long distance) {
        return span -> new Event.Relative(distance, span);
    }

    private static Node<Event> substring(String text) {
        return span -> new Event.Substring(text, span);
    }

    private static Node<Modifier> modifier(Scope scope, Edit edit) {
        return span -> new Modifier(scope, edit, span);
    }

    private static Parser<Node<Words>> rangeFrom(Parser<Integer> first) {
        return sequence(first, RANGE_END.optional(), (x, y) -> span -> new Words.Range(x, y.getOrElse(x), span));
    }

    /** Past the limit the rest is one node, so that a huge line builds no huge tree. */
    private static Parser<Segment> withinLimit(Parser<Reference> reference) {
        return sequence(
                reference, EXCESS, (parsed, rest) -> rest.isEmpty() ? parsed : excess(parsed.span(), rest.get()));
    }

    private static Segment excess(Span reference, Span rest) {
        return new Segment.Excess(new Span(reference.start(), reference.text() + rest.text()));
    }

    private static boolean endsSearch(Input in, char c) {
        return " \t\n:^$*%".indexOf(c) >= 0
                || in.syntax.searchDelimiters().indexOf(c) >= 0
                || in.references.closesQuote(c);
    }

    /** Whether a semicolon comes next, and then only blanks on its line, as at the end of an SQL statement. */
    private static boolean atLastSemicolon(Input in) {
        return in.peek() == ';'
                && in.text.substring(in.at + 1).lines().findFirst().orElse("").isBlank();
    }

    /** Whether a quick substitution has its old text and all three delimiters. */
    private static boolean isWrittenOut(Reference quick) {
        return quick.modifiers().headOption().forAll(first -> {
            String typed = first.span().text();
            String delimiter = typed.substring(0, 1);
            String unquoted = typed.replace("\\" + delimiter, "\\");
            return unquoted.length() - unquoted.replace(delimiter, "").length() == 3 && !typed.startsWith(delimiter, 1);
        });
    }

    private static List<String> splitAtAmpersands(String replacement) {
        if (replacement.indexOf('&') < 0) {
            return List.of(replacement);
        }
        return List.of(replacement.split("(?<!\\\\)&", -1)).map(piece -> piece.replace("\\&", "&"));
    }
}
