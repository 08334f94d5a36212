package dev.reprise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.collection.Iterator;
import io.vavr.control.Option;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicyTest {
    @Test
    void aPolicyTakesItsTypeFromWhereItIsUsed() {
        History<String> history = History.of("ls");
        Policy<String> policy = Policy.keepAll()
                .ignoringRepeats()
                .ignoring(entry -> entry.data().exists(String::isBlank));
        assertThat(history.add(Entry.of("ls"), Policy.keepAll().ignoringRepeats())
                        .result())
                .isEmpty();
        assertThat(history.add(Entry.of("ls").withData("ops"), policy).result()).isEmpty();
        assertThat(history.add(Entry.of("cd").withData(" "), policy).result()).isEmpty();
        assertThat(history.add(Entry.of("cd").withData("ops"), policy).result()).containsExactly(2L);
    }

    private static String after(Policy<Object> policy, String... lines) {
        return Iterator.ofAll(Iterator.of(lines)
                        .foldLeft(
                                History.empty(),
                                (history, line) ->
                                        history.add(Entry.of(line), policy).history()))
                .map(Entry::line)
                .mkString(",");
    }

    @Test
    void rulesAddUp() {
        Policy<Object> all = Policy.keepAll();
        assertThat(after(all, "a", "a", " b")).isEqualTo("a,a, b");
        assertThat(after(all.ignoringLeadingSpace().ignoringRepeats(), "a", " b", "a", "c", "a"))
                .isEqualTo("a,c,a");
        assertThat(after(all.erasingDuplicates().ignoring(entry -> entry.line().equals("x")), "a", "ab", "x", "a", ""))
                .isEqualTo("ab,a,");
    }

    @Test
    void anIgnoredEntryHasNoNumberAndStillEndsBrowsing() {
        History<Object> history = History.of("a");
        assertThat(history.previous()
                        .history()
                        .add(Entry.of("a"), Policy.keepAll().ignoringRepeats()))
                .isEqualTo(new Step<>(history, Option.none()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            ls:[bf]g → fg → true
            ls:[bf]g → ls -l → false
            *a*b → xaxbxab → true
            *a*b → xaxbxa → false
            a* → a → true
            *😀?x → 😀😀😀x → true
            a? → a → false
            & → previous → true
            & -? → previous -l → true
            & → other → false
            \\&\\*a\\:b → &*a:b → true
            [!a-c][^x] → dy → true
            [!a-c] → c → false
            [a-c][a-c] → ac → true
            []x] → ] → true
            [[:digit:]][[:punct:]][[:upper:]] → 1$É → true
            [[:digit:]] → a → false
            [a → [a → true
            \\(a → (a → true
            """)
    void patternsMatchWholeLines(String patterns, String line, boolean ignored) {
        assertThat(History.of("previous")
                        .add(Entry.of(line), Policy.keepAll().ignoringPatterns(patterns))
                        .result()
                        .isEmpty())
                .isEqualTo(ignored);
    }

    @Test
    void unsupportedPatternsAreRefused() {
        assertThatThrownBy(() -> Policy.keepAll().ignoringPatterns("+(a|b)")).hasMessageContaining("extended");
        assertThatThrownBy(() -> Policy.keepAll().ignoringPatterns("[[:vowel:]]"))
                .hasMessageContaining("[:vowel:]");
        assertThat(after(Policy.keepAll().ignoringPatterns("&::"), "", "a", "a"))
                .isEqualTo(",a");
    }
}
