package dev.reprise;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Expansion.Reason;
import dev.reprise.parser.Quote;
import dev.reprise.parser.Span;
import dev.reprise.parser.Syntax;
import io.vavr.control.Option;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpansionTest {
    private static final History<Object> HISTORY = History.of("cp /a/b.tar.gz 'c d' it\\'s", "aa ab aa");

    private static String outcome(History<Object> history, String line, Syntax syntax) {
        Expansion expansion = history.expand(line, syntax).result();
        return expansion.code() + " " + expansion.text();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '¤', textBlock = """
            a ! != b! → 0 a ! != b!
            \\!! → 0 \\!!
            !1:0 !-1:1 !cp:2 !?tar?:%:t → 1 cp ab 'c d' b.tar.gz
            !1:1:h !1:1:r !1:1:e !1:0:h:t:r:e → 1 /a /a/b.tar .gz cp
            !1:1:h:h → ¤1 ¤
            !^ !* !!-1 !!:1- !!:2- !:0^ → 1 ab ab aa aa ab ab  aa ab
            x !#!#:0 → 1 x x x
            !1:2-$:q → 1 ''\\''c d'\\'' it\\'\\''s'
            !!:q:x → 1 'aa' 'ab' 'aa'
            !!:p → 2 aa ab aa
            ^a^[&\\&]^:& → 1 [[a&]&]a ab aa
            !!:gs/a/X/:s/X/Y → 1 YX Xb XX
            !!:gh:s/a/X/ → 1 XX Xb XX
            !?b?:s//X/ !??:0 → 1 aa aX aa aa
            !!:s → 1 aa ab aa
            !3 → -1 !3: event not found
            !nosuch !!:z → -1 !nosuch: event not found
            !!:2-1 → -1 :2-1: bad word specifier
            !!:1-0 → -1 :1-0: bad word specifier
            !!:h:s/z/y/:t → -1 :h:s/z/y/: substitution failed
            ^z^y → -1 :s^z^y: substitution failed
            !!:& → -1 :&: no previous substitution
            !!: → -1 : unrecognized history modifier
            """)
    void gnu(String line, String expected) {
        assertThat(outcome(HISTORY, line, Syntax.GNU)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '¤', textBlock = """
            !! $! [!a] ${!x} !(a) '!!' #!! → 1 R $! [!a] ${!x} !(a) '!!' #!!
            [!! → 1 [R
            ] [!! → 1 ] [R
            } ${!! → 1 } ${R
            "'!!'" "a!" → 1 "'R'" "a!"
            "$(a '!!' "'!!'") '!!'" → 1 "$(a '!!' "'!!'") 'R'"
            "$(a) '!!'" → 1 "$(a) 'R'"
            "$((1)) '!!'" → 1 "$((1)) 'R'"
            ") $(a) ) '!!'" → 1 ") $(a) ) 'R'"
            "<(a '!!')" → 0 "<(a '!!')"
            "`a '!!'` '!!'" → 1 "`a '!!'` 'R'"
            "$(a \\' !!)" → 1 "$(a \\' R)"
            !!:s/R/'/ !! → 1 ' R
            !R;x → 1 R;x
            !$!$ $! → 1 RR $!
            !?R?:s[R[a[!!] → 1 aR]
            """)
    void bash(String line, String expected) {
        assertThat(outcome(History.of("R"), line, Syntax.BASH)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a != b", "!done", "!!x", "!$x", "!(a)", "!1==x", "\"Hi!\"", "C:\\dir", "!tables", " !!", "!?a", "!!$",
                "!!:z", "!#", "^a", "^a^b", "^a^b\\^", "^^^", "^a^b^c", "!-", "!", "!1;x", "!!; x", "!!;;", "!;"
            })
    void replLeavesCodeAlone(String line) {
        assertThat(outcome(HISTORY, line, Syntax.REPL)).isEqualTo("0 " + line);
    }

    @ParameterizedTest
    @CsvSource({
        "!! !!,1 aa ab aa !!",
        "!1:0\tx,1 cp\tx",
        "!-1:$:s/a/b/:p,2 ba",
        "!?tar?:0,1 cp",
        "^ab^x^ !!,1 aa x aa !!",
        "!!;,1 aa ab aa;",
        "'!1:0; ','1 cp; '",
        "'!?tar?:0;\nx','1 cp;\nx'",
        "^ab^x^;,1 aa x aa;",
        "!9,-1 !9: event not found"
    })
    void replExpandsALeadingReference(String line, String expected) {
        assertThat(outcome(HISTORY, line, Syntax.REPL)).isEqualTo(expected);
    }

    @Test
    void settingsApply() {
        assertThat(outcome(HISTORY, "!! @1:0", Syntax.GNU.withExpansionChar('@')))
                .isEqualTo("1 !! cp");
        assertThat(outcome(
                        History.empty(),
                        "~a~b",
                        Syntax.GNU.withExpansionChar('@').withSubstChar('~')))
                .isEqualTo("-1 @@: event not found");
        assertThat(outcome(HISTORY, "^a^b !!", Syntax.GNU.withoutExpansionChar()))
                .isEqualTo("0 ^a^b !!");
        assertThat(outcome(HISTORY, "^a^b", Syntax.GNU.withoutSubstChar())).isEqualTo("0 ^a^b");
        assertThat(outcome(HISTORY, "!!", Syntax.REPL.withInhibitor((line, index) -> true)))
                .isEqualTo("0 !!");
        assertThat(outcome(HISTORY, "^a^b !!' !^", Syntax.BASH.withQuotingState(Quote.SINGLE)))
                .isEqualTo("1 ^a^b !!' ab");
        assertThat(outcome(HISTORY, "'!^'", Syntax.BASH.withQuotingState(Quote.DOUBLE)))
                .isEqualTo("1 'ab'");
        Syntax quoting = Syntax.GNU.withQuotesInhibit(true);
        assertThat(outcome(HISTORY, "$'\\'!!' '\\'!^", quoting)).isEqualTo("1 $'\\'!!' '\\'ab");
        assertThat(outcome(HISTORY, "\\\\!a", quoting)).isEqualTo("0 \\\\!a");
        assertThat(outcome(HISTORY, "\\\\!^ !^", quoting)).isEqualTo("1 \\\\ab ab");
        assertThat(outcome(HISTORY, "\\'!^", quoting)).isEqualTo("1 \\'ab");
        assertThat(outcome(HISTORY, "\"\\\"'!^'\"", quoting)).isEqualTo("1 \"\\\"'ab'\"");
        assertThat(outcome(HISTORY, "'!aa' \"!aa\"", Syntax.GNU)).isEqualTo("1 'aa ab aa' \"aa ab aa\"");
    }

    @Test
    void aFailedSubstitutionIsRemembered() {
        History<Object> after = HISTORY.expand("^cp^mv").history();
        assertThat(after).isNotEqualTo(HISTORY);
        assertThat(outcome(after, "!1:0:&", Syntax.GNU)).isEqualTo("1 mv");
    }

    @Test
    void theMatchedWordIsEmptyBetweenWords() {
        assertThat(outcome(HISTORY, "<!? ab?%>", Syntax.GNU)).isEqualTo("1 <>");
        assertThat(outcome(History.of(" "), "<!$><!*>", Syntax.GNU)).isEqualTo("1 < ><>");
    }

    @Test
    void searchesStartAtTheCursorAndLeaveIt() {
        Step<Object, Expansion> step =
                History.of("a1", "a2").moveTo(0).history().expand("!a !a !!");
        assertThat(step.result().text()).isEqualTo("a1 a1 a2");
        assertThat(step.history().position()).isZero();
    }

    @Test
    void eventGivesTheLineAndTheEnd() {
        Step<Object, Recall> step = HISTORY.event("x !?ab?:0", 2);
        assertThat(step.result()).isEqualTo(new Recall(Option.some("aa ab aa"), 7));
        assertThat(outcome(step.history(), "!%", Syntax.GNU)).isEqualTo("1 ab");
        assertThat(HISTORY.event("x", 0).result()).isEqualTo(new Recall(Option.none(), 0));
    }

    @Test
    void enterStoresAllButFailures() {
        assertThat(HISTORY.enter("!x", Syntax.GNU).history()).isEqualTo(HISTORY);
        Entry<Object> typed = Entry.of("!^:p", Instant.EPOCH).withData("me");
        assertThat(HISTORY.enter(typed, Syntax.GNU, Policy.keepAll()).history().get(3))
                .containsExactly(Entry.of("ab", Instant.EPOCH).withData("me"));
    }

    /** Each row is the least allowance that lets the line through. */
    @ParameterizedTest
    @CsvSource({"x !!,10", "!!:0,10", "!!:h,16", "!!:s/b/&&&/,21", "!!:gs/a/XY/,21", "!!:x,22", "!1:2:q,44"})
    void everyIntermediateResultCounts(String line, int needed) {
        assertThat(HISTORY.expand(line, Syntax.GNU.withLengthLimit(needed))
                        .result()
                        .code())
                .isEqualTo(1);
        assertThat(((Expansion.Failed) HISTORY.expand(line, Syntax.GNU.withLengthLimit(needed - 1))
                                .result())
                        .reason())
                .isEqualTo(Reason.TOO_LONG);
    }

    @Test
    void aThousandReferencesAndModifiersPass() {
        assertThat(HISTORY.expand("!!:h ".repeat(500)).result().code()).isEqualTo(1);
        assertThat(outcome(HISTORY, "!!:h ".repeat(500) + "!!", Syntax.GNU))
                .isEqualTo("-1 history expansion exceeds the limit of 1000 references and modifiers");
        assertThat(outcome(HISTORY, "!x" + " !!".repeat(2000), Syntax.GNU)).isEqualTo("-1 !x: event not found");
    }

    @Test
    void explainTracesEachStage() {
        Explanation explanation = HISTORY.explain("x !cp:1:q:t !#:0 !!:9", Syntax.GNU);
        assertThat(explanation
                        .traces()
                        .head()
                        .stages()
                        .map(Explanation.Stage::part)
                        .distinct())
                .containsExactly(Explanation.Part.values());
        assertThat(explanation.render()).isEqualTo("""
                !cp:1:q:t
                  entry 1      cp /a/b.tar.gz 'c d' it\\'s
                  :1           /a/b.tar.gz
                  :q           /a/b.tar.gz
                  :t           b.tar.gz
                  :q           'b.tar.gz'
                !#:0
                  line so far  x 'b.tar.gz'\s
                  :0           x
                !!:9
                  entry 2      aa ab aa
                x !cp:1:q:t !#:0 !!:9
                                   ^^
                :9: bad word specifier""");
        assertThat(HISTORY.explain("a", Syntax.GNU).render()).isEqualTo("=> a");
    }

    @Test
    void caretsLineUpUnderTheRowAtFault() {
        String typed = "first\n\t漢e\u0301😀 !字\nlast";
        assertThat(((Expansion.Failed) HISTORY.expand(typed).result()).render(typed))
                .isEqualTo("\t漢e\u0301😀 !字\n\t      ^^^\n!字: event not found");
        assertThat(((Expansion.Failed) History.empty().expand("^a^b").result()).span())
                .isEqualTo(new Span(0, "^a^b"));
    }
}
