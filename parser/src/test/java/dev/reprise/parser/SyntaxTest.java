package dev.reprise.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.control.Option;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntaxTest {
    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '¤', textBlock = """
            a'b c'd "e \\" f" `g h` i\\ j → a'b c'd·"e \\" f"·`g h`·i\\ j
            'a\\' b → 'a\\'·b
            a 2>&1 >&- <&12- 3<b 90>c 12ab 12 → a·2>&1·>&-·<&12-·3<·b·90>·c·12ab·12
            a<<-b<<<c<<d>>e>|f&>g → a·<<-·b·<<<·c·<<·d·>>·e·>|·f·&>·g
            a&&b||c;;d;e|f& → a·&&·b·||·c·;;·d·;·e·|·f·&
            (a) $(b (c) \\) d)e <(f g)h x>(i j) !(k|l) → (·a·)·$(b (c) \\) d)e·<(f g)h·x>(i j)·!(k|l)
            $((1+(2))) $() a → $((1+(2)))·$()·a
            a "b c → a·"b c
            a $(b c → a·$(b c
            a $ → a·$
            """)
    void splitsWordsAsAShellWould(String line, String words) {
        assertThat(Syntax.GNU.tokenize(line).mkString("·")).isEqualTo(words);
    }

    @Test
    void commentsAndDelimitersAreSettable() {
        Syntax commented = Syntax.GNU.withCommentChar('#');
        assertThat(commented.tokenize("a#b #c d")).containsExactly("a#b");
        assertThat(commented.withoutCommentChar().tokenize("a #c")).containsExactly("a", "#c");
        assertThat(Syntax.GNU.withWordDelimiters("§,\u0080").tokenize("a b§,c\u0080é"))
                .containsExactly("a b", "§,", "c", "\u0080", "é");
        assertThat(Syntax.GNU.withWordDelimiters(" '").tokenize("'a b' 1'c d'")).containsExactly("'a b'", "1'c d'");
        assertThat(Syntax.GNU.words(" a\tbc").toList()).containsExactly(new Span(1, "a"), new Span(3, "bc"));
    }

    @ParameterizedTest
    @CsvSource({
        "0,0,a",
        "1,2,b c",
        "-1,-1,c",
        "0,-2,a b",
        "-3,-2,a b",
        "-1,2,c",
        "-1,5,",
        "-3,0,a",
        "2,-2,''",
        "1,0,''",
        "2,0,",
        "3,2,",
        "0,3,",
        "-4,0,"
    })
    void extractsWords(int first, int last, String words) {
        assertThat(Syntax.GNU.extract("a  b c", first, last)).isEqualTo(Option.of(words));
    }

    @Test
    void aMalformedModifierIsANode() {
        assertThat(Syntax.GNU.parse("x !!:gz").segments())
                .containsExactly(
                        new Segment.Literal(new Span(0, "x ")),
                        new Segment.Reference(
                                new Event.Relative(1, new Span(2, "!!")),
                                Option.none(),
                                io.vavr.collection.List.of(new Modifier(
                                        Modifier.Scope.ALL, new Edit.Malformed("z"), new Span(4, ":gz")))));
        assertThat(Syntax.GNU.parse("").segments()).isEmpty();
    }

    /** Only GNU's first, rougher reading takes this for a comment, and bash leaves the line alone. */
    @Test
    void aCommentThatEitherReadingSeesInhibits() {
        String line = "\\\"\" #x !!";
        assertThat(Syntax.BASH.parse(line).segments()).containsExactly(new Segment.Literal(new Span(0, line)));
        assertThat(Syntax.BASH.parse("\" #x !!").segments().last()).isInstanceOf(Segment.Reference.class);
    }

    @Test
    void pastTheLimitTheRestIsOneNode() {
        assertThat(Syntax.GNU
                        .withReferenceLimit(2)
                        .parse("!! !!:h:h !!")
                        .segments()
                        .last())
                .isEqualTo(new Segment.Excess(new Span(3, "!!:h:h !!")));
        assertThat(Syntax.GNU.withReferenceLimit(0).withLengthLimit(0).lengthLimit())
                .isZero();
        assertThatThrownBy(() -> Syntax.GNU.withLengthLimit(-1)).hasMessageContaining("negative");
    }

    @Test
    void anEventIsParsedOnlyAtTheExpansionCharacter() {
        assertThat(Syntax.GNU.parseEvent("!a\"b", 0, Quote.DOUBLE))
                .containsExactly(new Event.Prefix("a", new Span(0, "!a")));
        assertThat(List.of(-1, 1, 2))
                .allMatch(
                        index -> Syntax.GNU.parseEvent("!a", index, Quote.NONE).isEmpty());
    }

    @Test
    void showsItsSettings() {
        assertThat(Syntax.BASH.withoutSubstChar().toString())
                .contains("BASH", "expansion=\"!\"", "subst=off", "\" \\t\\n;&()|<>\"");
        assertThat(Syntax.GNU.withoutExpansionChar().expansionChar()).isEmpty();
    }

    @Test
    void eachSettingCanBeReadBackAndCountsForEquality() {
        Inhibitor never = (line, index) -> false;
        record Setting(UnaryOperator<Syntax> set, Function<Syntax, Object> get, Object value) {}
        for (Setting setting : java.util.List.of(
                new Setting(s -> s.withExpansionChar('@'), Syntax::expansionChar, Option.some('@')),
                new Setting(s -> s.withSubstChar('~'), Syntax::substChar, Option.some('~')),
                new Setting(Syntax::withoutSubstChar, Syntax::substChar, Option.none()),
                new Setting(s -> s.withCommentChar(';'), Syntax::commentChar, Option.some(';')),
                new Setting(s -> s.withWordDelimiters(","), Syntax::wordDelimiters, ","),
                new Setting(s -> s.withSearchDelimiters(","), Syntax::searchDelimiters, ","),
                new Setting(s -> s.withNoExpandChars(","), Syntax::noExpandChars, ","),
                new Setting(s -> s.withQuotesInhibit(true), Syntax::quotesInhibit, true),
                new Setting(s -> s.withQuotingState(Quote.DOUBLE), Syntax::quotingState, Quote.DOUBLE),
                new Setting(s -> s.withInhibitor(never), Syntax::inhibitor, Option.some(never)),
                new Setting(s -> s.withReferenceLimit(5), Syntax::referenceLimit, 5),
                new Setting(s -> s.withLengthLimit(5), Syntax::lengthLimit, 5))) {
            Syntax changed = setting.set.apply(Syntax.GNU);
            assertThat(setting.get.apply(changed)).isEqualTo(setting.value);
            assertThat(changed)
                    .isEqualTo(setting.set.apply(Syntax.GNU))
                    .hasSameHashCodeAs(setting.set.apply(Syntax.GNU))
                    .isNotEqualTo(Syntax.GNU)
                    .doesNotHaveToString(Syntax.GNU.toString());
        }
        assertThat(Syntax.REPL).isNotEqualTo(Syntax.GNU);
    }
}
