package dev.reprise.internal.search;

import dev.reprise.internal.storage.PackedText;
import dev.reprise.internal.storage.SubstringFinder;
import dev.reprise.internal.storage.TextFilter;
import dev.reprise.parser.Span;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The textual part of one run of a {@link Query}. */
public interface LineMatcher {
    /** The matched parts of a line; none if it does not match. */
    Option<List<Span>> ranges(String line);

    /** A quick test that every matching line passes. */
    default TextFilter filter() {
        return TextFilter.open();
    }

    /** Each character in one case. Indices stay as they were, which {@code toLowerCase} does not promise. */
    static String fold(String text) {
        if (PackedText.isAscii(text)) {
            return text.toLowerCase(Locale.ROOT);
        }
        char[] folded = text.toCharArray();
        for (int at = 0; at < folded.length; ) {
            int c = text.codePointAt(at);
            at += Character.toChars(Character.toLowerCase(c < 0x80 ? c : Character.toUpperCase(c)), folded, at);
        }
        return new String(folded);
    }

    final class Literal implements LineMatcher {
        private final String text;
        private final TextFilter.Fit fit;
        private final boolean ignoreCase;
        private final SubstringFinder finder;

        public Literal(String text, TextFilter.Fit fit, boolean ignoreCase) {
            this.text = ignoreCase ? fold(text) : text;
            this.fit = fit;
            this.ignoreCase = ignoreCase;
            this.finder = new SubstringFinder(this.text);
        }

        @Override
        public TextFilter filter() {
            return ignoreCase ? TextFilter.ignoringCase(text, fit) : TextFilter.exact(text, fit);
        }

        @Override
        public Option<List<Span>> ranges(String line) {
            String subject = ignoreCase ? fold(line) : line;
            if (fit == TextFilter.Fit.AT_START) {
                return Option.when(
                        subject.startsWith(text),
                        () -> text.isEmpty() ? List.empty() : List.of(new Span(0, line.substring(0, text.length()))));
            }
            List<Span> reversed = List.empty();
            for (int at = finder.firstIn(subject, 0); at >= 0; at = finder.firstIn(subject, at + text.length())) {
                reversed = reversed.prepend(new Span(at, line.substring(at, at + text.length())));
            }
            return Option.when(!reversed.isEmpty(), reversed.reverse());
        }
    }

    record Regex(Pattern pattern) implements LineMatcher {
        public static Regex of(String pattern, int flags, boolean ignoreCase) {
            int caseFlags = ignoreCase ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0;
            return new Regex(Pattern.compile(pattern, flags | caseFlags));
        }

        @Override
        public Option<List<Span>> ranges(String line) {
            List<Span> reversed = List.empty();
            for (Matcher found = pattern.matcher(line); found.find(); ) {
                reversed = reversed.prepend(new Span(found.start(), found.group()));
            }
            return Option.when(
                    !reversed.isEmpty(),
                    reversed.reverse().filter(span -> !span.text().isEmpty()));
        }
    }
}
