package dev.reprise.parser.internal;

import dev.reprise.parser.Edit;
import dev.reprise.parser.Event;
import dev.reprise.parser.Modifier;
import dev.reprise.parser.Segment.Reference;
import dev.reprise.parser.Span;
import dev.reprise.parser.Words;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** The ways to write each node, the usual one first. Whether one is read back rightly is for the parser to say. */
record Spellings(String mark)
        implements Event.Visitor<List<String>>, Words.Visitor<List<String>>, Edit.Visitor<List<String>> {
    private static final List<String> DELIMITERS = List.of("/", "|", ",");

    /** The reference with each spelling in its spans. Of the modifiers only the last varies, since it meets what follows. */
    List<Reference> of(Reference reference) {
        List<Event> events =
                reference.event().accept(this).map(text -> Spans.with(reference.event(), span(mark + text)));
        List<Option<Words>> designators = reference.words().isEmpty()
                ? List.of(Option.<Words>none())
                : reference
                        .words()
                        .get()
                        .accept(this)
                        .map(text -> Option.some(Spans.with(reference.words().get(), span(":" + text))));
        List<Modifier> usual =
                reference.modifiers().map(modifier -> of(modifier).head());
        List<List<Modifier>> modifiers = usual.isEmpty()
                ? List.<List<Modifier>>of(usual)
                : of(usual.last()).map(usual.init()::append);
        return events.flatMap(
                event -> designators.flatMap(words -> modifiers.map(edits -> new Reference(event, words, edits))));
    }

    private List<Modifier> of(Modifier modifier) {
        String prefix = switch (modifier.scope()) {
            case FIRST -> ":";
            case ALL -> ":g";
            case EACH_WORD -> ":G";
        };
        return modifier.edit().accept(this).map(text -> Spans.with(modifier, span(prefix + text)));
    }

    @Override
    public List<String> absolute(Event.Absolute event) {
        return List.of("" + event.number(), "0" + event.number());
    }

    @Override
    public List<String> relative(Event.Relative event) {
        return event.distance() == 1 ? List.of(mark, "-1", "") : List.of("-" + event.distance());
    }

    @Override
    public List<String> prefix(Event.Prefix event) {
        return List.of(event.text());
    }

    @Override
    public List<String> substring(Event.Substring event) {
        return List.of("?" + event.text() + "?");
    }

    @Override
    public List<String> lineSoFar(Event.LineSoFar event) {
        return List.of("#");
    }

    /** The later spellings end in no digit, or can take no more, and so can stand before more kinds of text. */
    @Override
    public List<String> range(Words.Range words) {
        String from = words.first() + "-";
        List<String> ranges = switch (words.last()) {
            case Words.LAST -> List.of(from + "$");
            case Words.BEFORE_LAST -> List.of(from);
            case 1 -> List.of(from + "1", from + "^");
            default -> List.of(from + words.last());
        };
        return words.first() == words.last() ? ranges.prepend("" + words.first()) : ranges;
    }

    @Override
    public List<String> last(Words.Last words) {
        return List.of("$");
    }

    @Override
    public List<String> arguments(Words.Arguments words) {
        return List.of("*");
    }

    @Override
    public List<String> matched(Words.Matched words) {
        return List.of("%");
    }

    @Override
    public List<String> letter(Edit.Letter edit) {
        return List.of(
                switch (edit) {
                    case HEAD -> "h";
                    case TAIL -> "t";
                    case ROOT -> "r";
                    case EXTENSION -> "e";
                    case PRINT -> "p";
                    case QUOTE -> "q";
                    case QUOTE_WORDS -> "x";
                    case REPEAT -> "&";
                    case NOTHING -> "s";
                });
    }

    /** A backslash at the end of the new text would quote the last delimiter, which the end of a line can do without. */
    @Override
    public List<String> substitute(Edit.Substitute edit) {
        List<String> texts = List.of(
                edit.old(),
                edit.replacement().map(piece -> piece.replace("&", "\\&")).mkString("&"));
        String delimiter = DELIMITERS
                .find(free -> !texts.exists(text -> text.contains(free)))
                .getOrElse(DELIMITERS.head());
        String open =
                texts.map(text -> text.replace(delimiter, "\\" + delimiter)).mkString("s" + delimiter, delimiter, "");
        return List.of(open + delimiter, open);
    }

    @Override
    public List<String> malformed(Edit.Malformed edit) {
        return List.of(edit.text());
    }

    private static Span span(String text) {
        return new Span(0, text);
    }
}
