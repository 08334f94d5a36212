package dev.reprise.parser;

import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The combinator kernel. A parser returns null when it fails; if it has consumed input by then, the choice or
 * repetition around it is committed and fails too, unless {@link #attempt()} says otherwise.
 */
@FunctionalInterface
interface Parser<T> {
    @Nullable
    T parse(Input in);

    /** A class of characters that may depend on the settings and the open quote. */
    @FunctionalInterface
    interface CharClass {
        boolean has(Input in, char c);
    }

    @FunctionalInterface
    interface Combiner<A, B, C, R> {
        R apply(A first, B second, C third);
    }

    static <T> Parser<T> always(T value) {
        return in -> value;
    }

    /** Succeeds, consuming nothing, where the condition holds. */
    static Parser<Boolean> when(Predicate<Input> condition) {
        return in -> condition.test(in) ? Boolean.TRUE : null;
    }

    static Parser<Character> one(char expected) {
        return in -> in.peek() == expected ? in.text.charAt(in.at++) : null;
    }

    static Parser<Character> one(CharClass chars) {
        return in -> !in.atEnd() && chars.has(in, in.text.charAt(in.at)) ? in.text.charAt(in.at++) : null;
    }

    /** One character out of a table of ASCII ones, as the value that it stands for. */
    static <T> Parser<T> oneOf(Map<Character, T> meanings) {
        var table = new ArrayList<@Nullable T>();
        for (char c = 0; c < 0x80; c++) {
            table.add(meanings.get(c));
        }
        return in -> {
            int next = in.peek();
            T meaning = next >= 0 && next < table.size() ? table.get(next) : null;
            in.at += meaning == null ? 0 : 1;
            return meaning;
        };
    }

    /** A choice that the context makes, so that the other branch is not tried. */
    static <T> Parser<T> either(Predicate<Input> condition, Parser<? extends T> ifSo, Parser<? extends T> otherwise) {
        return in -> condition.test(in) ? ifSo.parse(in) : otherwise.parse(in);
    }

    static Parser<String> codePoint() {
        return in -> {
            if (in.atEnd()) {
                return null;
            }
            int start = in.at;
            in.at = in.text.offsetByCodePoints(start, 1);
            return in.text.substring(start, in.at);
        };
    }

    /** The text, perhaps empty, before the first character of a class. */
    static Parser<String> until(CharClass stop) {
        return in -> {
            int start = in.at;
            while (!in.atEnd() && !stop.has(in, in.text.charAt(in.at))) {
                in.at++;
            }
            return in.text.substring(start, in.at);
        };
    }

    /** The text, perhaps empty, before an index that the context knows. */
    static Parser<Span> upTo(ToIntFunction<Input> end) {
        return in -> {
            int start = in.at;
            in.at = end.applyAsInt(in);
            return in.spanFrom(start);
        };
    }

    /** ASCII digits. A value that overflows is {@code Long.MAX_VALUE}. */
    static Parser<Long> number() {
        return in -> {
            int start = in.at;
            long value = 0;
            for (; in.peek() >= '0' && in.peek() <= '9'; in.at++) {
                int digit = in.peek() - '0';
                value = value > (Long.MAX_VALUE - digit) / 10 ? Long.MAX_VALUE : value * 10 + digit;
            }
            return in.at == start ? null : value;
        };
    }

    /** The text before a delimiter, which is consumed, or before the end. A backslash quotes the delimiter. */
    static Parser<String> delimited(String delimiter) {
        return in -> {
            int start = in.at;
            int end = in.text.indexOf(delimiter, start);
            while (end > start && in.text.charAt(end - 1) == '\\') {
                end = in.text.indexOf(delimiter, end + 1);
            }
            in.at = end < 0 ? in.text.length() : end + delimiter.length();
            String body = in.text.substring(start, end < 0 ? in.at : end);
            return body.indexOf('\\') < 0 ? body : body.replace("\\" + delimiter, delimiter);
        };
    }

    static <A, B, R> Parser<R> sequence(Parser<A> first, Parser<B> second, BiFunction<A, B, R> combine) {
        return in -> {
            A a = first.parse(in);
            B b = a == null ? null : second.parse(in);
            return a == null || b == null ? null : combine.apply(a, b);
        };
    }

    static <A, B, C, R> Parser<R> sequence(
            Parser<A> first, Parser<B> second, Parser<C> third, Combiner<A, B, C, R> combine) {
        return in -> {
            A a = first.parse(in);
            B b = a == null ? null : second.parse(in);
            C c = b == null ? null : third.parse(in);
            return a == null || b == null || c == null ? null : combine.apply(a, b, c);
        };
    }

    default <R> Parser<R> map(Function<T, R> function) {
        return in -> {
            T value = parse(in);
            return value == null ? null : function.apply(value);
        };
    }

    default <R> Parser<R> as(R value) {
        return in -> parse(in) == null ? null : value;
    }

    default <R> Parser<R> flatMap(Function<T, Parser<R>> next) {
        return in -> {
            T value = parse(in);
            return value == null ? null : next.apply(value).parse(in);
        };
    }

    /** Builds a node from the result and the text that it came from. */
    default <R> Parser<R> spanned(BiFunction<T, Span, R> node) {
        return in -> {
            int start = in.at;
            T value = parse(in);
            return value == null ? null : node.apply(value, in.spanFrom(start));
        };
    }

    default <R> Parser<R> then(Parser<R> next) {
        return in -> parse(in) == null ? null : next.parse(in);
    }

    default Parser<T> followedBy(Parser<?> next) {
        return in -> {
            T value = parse(in);
            return value == null || next.parse(in) == null ? null : value;
        };
    }

    default Parser<T> suchThat(Predicate<T> condition) {
        return in -> {
            T value = parse(in);
            return value != null && condition.test(value) ? value : null;
        };
    }

    default Parser<T> or(Parser<? extends T> other) {
        return in -> {
            int start = in.at;
            T value = parse(in);
            return value == null && in.at == start ? other.parse(in) : value;
        };
    }

    default Parser<T> orElse(T fallback) {
        return in -> {
            int start = in.at;
            T value = parse(in);
            return value == null && in.at == start ? fallback : value;
        };
    }

    default Parser<Option<T>> optional() {
        return in -> {
            int start = in.at;
            T value = parse(in);
            return value != null ? Option.some(value) : in.at == start ? Option.none() : null;
        };
    }

    /** Gives back what it consumed when it fails, so that a choice can go on. */
    default Parser<T> attempt() {
        return in -> {
            int start = in.at;
            int parts = in.parts;
            T value = parse(in);
            if (value == null) {
                in.at = start;
                in.parts = parts;
            }
            return value;
        };
    }

    /** Counts each success against the limit on references and modifiers. */
    default Parser<T> counted() {
        return in -> {
            T value = in.overLimit() ? null : parse(in);
            in.parts += value == null ? 0 : 1;
            return value;
        };
    }

    /** Repeats while input is consumed, so it cannot spin. */
    default Parser<List<T>> zeroOrMore() {
        return in -> {
            List<T> reversed = List.empty();
            while (!in.atEnd()) {
                int start = in.at;
                T value = parse(in);
                if (in.at == start) {
                    break;
                }
                if (value == null) {
                    return null;
                }
                reversed = reversed.prepend(value);
            }
            // List.reverse would make an iterator and a fold for each of these short lists.
            List<T> values = List.empty();
            for (; !reversed.isEmpty(); reversed = reversed.tail()) {
                values = values.prepend(reversed.head());
            }
            return values;
        };
    }
}
