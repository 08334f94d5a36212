package dev.reprise.testing;

import dev.reprise.History;
import dev.reprise.parser.Syntax;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import java.util.Random;

/** Types lines as a person who knows a history would: each part of a reference is aimed at the text that it will meet. */
final class TypedLines {
    /** Under {@link Syntax#REPL} most attempts are no reference, and in an empty history most find nothing. */
    private static final int ATTEMPTS = 30;

    private static final String ABSENT = "nosuch";
    private static final String STRAY = ":^$*%-?#&/\\'\"` (;=0s\n";

    private final History<?> history;
    private final Syntax syntax;
    private final Random random;
    private final String mark;

    TypedLines(History<?> history, Syntax syntax, Random random) {
        this.history = history;
        this.syntax = syntax;
        this.random = random;
        this.mark = syntax.expansionChar().getOrElse('!').toString();
    }

    /** One line in four is taken as it comes, so that Reprise's own verdict does not choose them all. */
    String next() {
        if (oneIn(4)) {
            return oneIn(3) ? mistyped(line()) : line();
        }
        return Iterator.continually(this::line)
                .take(syntax.expansionChar().isEmpty() ? 0 : ATTEMPTS)
                .find(line -> history.expand(line, syntax).result().code() > 0)
                .getOrElse(this::line);
    }

    private String line() {
        String line = oneIn(10) && syntax.substChar().isDefined()
                ? withModifiers(substitution(syntax.substChar().get().toString(), entry(history.size() - 1)))
                : withReference(oneIn(2) && !history.isEmpty() ? "" : word() + " ");
        while (oneIn(5)) {
            line = withReference(line + pick(" ", " ", " " + word() + " ", "/", "; ", ""));
        }
        return switch (random.nextInt(10)) {
            case 0, 1, 2 -> line + " " + word();
            case 3 -> line + pick(".bak", "/a", "|wc", ")", ":s");
            case 5 -> line + " " + pick("#", "# ", "'", "\\", "$") + mark + mark + pick("", "'");
            // A closing delimiter can be left off at the end.
            case 4 -> line.replaceFirst("[/?^|,]$", "");
            default -> line;
        };
    }

    private String withReference(String before) {
        String quote = oneIn(10) ? pick("\"", "\"", "'") : "";
        String line = before + quote + mark + event();
        if (oneIn(2)) {
            line += words(syntax.tokenize(textAtEndOf(line)).size());
        }
        // "!$" for "!!$", and the like.
        String designator = line.substring(before.length() + quote.length());
        boolean shortened = designator.startsWith(mark + mark) && designator.length() > 2 && oneIn(2);
        return withModifiers(shortened ? before + quote + designator.substring(1) : line) + quote;
    }

    private String event() {
        int offset = offsetBelow(history.size());
        String searched = entry(offsetBelow(Math.min(history.position() + 1, history.size())));
        if (oneIn(history.isEmpty() ? 2 : 16)) {
            return "#";
        }
        if (oneIn(16)) {
            return pick(
                    ABSENT,
                    "?" + ABSENT + "?",
                    "??",
                    "-" + (history.size() + 1L),
                    "" + (history.base() + history.size()));
        }
        return switch (random.nextInt(8)) {
            case 0 -> "" + (history.base() + offset);
            case 1 -> "-" + (history.size() - offset);
            case 2, 3 -> piece(syntax.tokenize(searched).getOrElse(""), 0);
            case 4, 5 -> "?" + piece(searched) + "?";
            default -> mark;
        };
    }

    private String words(int count) {
        int first = oneIn(10) ? count : random.nextInt(Math.max(count, 1));
        int last = first + random.nextInt(Math.max(count - first, 1));
        return oneIn(2)
                ? ":" + first + pick("", "", "-" + last, "-" + last, "*", "-", "-$")
                : pick(":", "") + pick("$", "$", "^", "*", "%", "-" + last, "^-$");
    }

    private String withModifiers(String reference) {
        String line = reference;
        while (oneIn(2)) {
            line += ":" + modifier(textAtEndOf(line));
        }
        return line;
    }

    private String modifier(String text) {
        String scope = oneIn(3) ? pick("g", "g", "a", "G") : "";
        return switch (random.nextInt(20)) {
            case 0 -> pick("p", "p", "z", "");
            case 1, 2 -> scope + "&";
            case 3, 4, 5, 6, 7, 8, 9, 10 -> scope + "s" + substitution(pick("/", "/", "/", "|", ","), text);
            default -> pick("h", "t", "r", "e", "q", "x");
        };
    }

    private String substitution(String delimiter, String text) {
        String old = oneIn(8) ? pick("", ABSENT) : piece(text);
        String replacement = oneIn(2) ? piece(word()) : pick("", "X", "&&", "[&]", "\\&");
        return List.of(old, replacement)
                .map(part -> part.replace(delimiter, "\\" + delimiter))
                .mkString(delimiter, delimiter, delimiter);
    }

    private String mistyped(String line) {
        int at = line.offsetByCodePoints(0, random.nextInt(line.codePointCount(0, line.length())));
        String rest = line.substring(oneIn(2) ? at : line.offsetByCodePoints(at, 1));
        return line.substring(0, at) + (oneIn(4) ? pick("", mark) : pick(STRAY.split("", 0))) + rest;
    }

    /** What the last reference of a line stands for so far. */
    private String textAtEndOf(String line) {
        return history.explain(line, syntax)
                .traces()
                .lastOption()
                .flatMap(trace -> trace.stages().lastOption())
                .fold(() -> "", stage -> stage.text());
    }

    /** As often one of the last few as any. */
    private int offsetBelow(int end) {
        return end - 1 - random.nextInt(Math.max(oneIn(2) ? Math.min(end, 3) : end, 1));
    }

    private String entry(int offset) {
        return offset < 0 ? "" : history.entries().get(offset).line();
    }

    private String word() {
        List<String> words = syntax.tokenize(entry(offsetBelow(history.size())));
        return words.isEmpty() || oneIn(3) ? pick("echo", "ls", "a/b.c") : words.get(random.nextInt(words.size()));
    }

    private String piece(String text) {
        return piece(text, random.nextInt(Math.max(text.codePointCount(0, text.length()), 1)));
    }

    /** A few characters from one on. */
    private String piece(String text, int from) {
        int[] some = text.codePoints().skip(from).limit(1L + random.nextInt(6)).toArray();
        return new String(some, 0, some.length);
    }

    private boolean oneIn(int count) {
        return random.nextInt(count) == 0;
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
