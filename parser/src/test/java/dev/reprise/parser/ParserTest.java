package dev.reprise.parser;

import static dev.reprise.parser.Parser.delimited;
import static dev.reprise.parser.Parser.number;
import static dev.reprise.parser.Parser.one;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** The laws of the kernel, on an alphabet so small that matches are likely. */
class ParserTest {
    private static final List<Parser<Character>> PARSERS = List.of(
            one('a'), one('b'), one('a').then(one('b')), one('a').then(one('a')).attempt(), Parser.always('c'));

    private static String run(Parser<?> parser, String text) {
        var in = new Input(text, Syntax.GNU);
        return parser.parse(in) + "@" + in.at;
    }

    @Provide
    Arbitrary<Parser<Character>> parsers() {
        return Arbitraries.of(PARSERS);
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.strings().withChars("ab").ofMaxLength(3);
    }

    @Property(seed = "1", tries = 300)
    void choiceAndSequenceAssociate(
            @ForAll("parsers") Parser<Character> p,
            @ForAll("parsers") Parser<Character> q,
            @ForAll("parsers") Parser<Character> r,
            @ForAll("texts") String text) {
        assertThat(run(p.or(q).or(r), text)).isEqualTo(run(p.or(q.or(r)), text));
        assertThat(run(p.then(q).then(r), text)).isEqualTo(run(Parser.sequence(p, q, r, (x, y, z) -> z), text));
        assertThat(run(p.flatMap(ignored -> q), text)).isEqualTo(run(p.then(q), text));
        assertThat(run(p.followedBy(q), text)).isEqualTo(run(Parser.sequence(p, q, (x, y) -> x), text));
    }

    @Test
    void choiceCommitsOnceInputIsConsumed() {
        Parser<Character> ab = one('a').then(one('b'));
        assertThat(run(ab.or(one('a')), "aa")).isEqualTo("null@1");
        assertThat(run(ab.attempt().or(one('a')), "aa")).isEqualTo("a@1");
        assertThat(run(ab.zeroOrMore(), "abaa")).isEqualTo("null@3");
    }

    @Test
    void repetitionCannotSpinOrOverflow() {
        assertThat(run(Parser.always('c').zeroOrMore(), "a")).isEqualTo("List()@0");
        assertThat(run(one('a').zeroOrMore().map(all -> all.size()), "a".repeat(100_000)))
                .isEqualTo("100000@100000");
    }

    @Test
    void primitives() {
        assertThat(run(number(), "9223372036854775806x")).isEqualTo("9223372036854775806@19");
        assertThat(run(number(), "9223372036854775808")).isEqualTo(Long.MAX_VALUE + "@19");
        assertThat(run(delimited("/"), "a\\/b\\c/d")).isEqualTo("a/b\\c@7");
        assertThat(run(delimited("/"), "\\/")).isEqualTo("/@2");
    }
}
