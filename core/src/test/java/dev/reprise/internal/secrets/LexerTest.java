package dev.reprise.internal.secrets;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LexerTest {
    /** Spaces part the tokens, «» marks what is quoted or escaped, and ⏎ is a line feed. */
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            SHELL      ¦ a-b.c=$d;é                   ¦ a-b.c = $d ; é
            SHELL      ¦ a \\⏎b `⏎c ^⏎d               ¦ a b c d
            SHELL      ¦ a`⏎b^⏎c                      ¦ a ` b ^ c
            SHELL      ¦ a\\ b\\                      ¦ a \\« » b \\
            PROSE      ¦ a\\;b                        ¦ a \\«;» b
            CODE       ¦ a\\;b                        ¦ a \\ ; b
            SHELL      ¦ 'a\\' "b\\"c"                ¦ '«a\\»' "«b\\"c»"
            SHELL      ¦ $'a\\'b' E'c\\'d' e'f\\'g'   ¦ $'«a\\'b»' E'«c\\'d»' e'«f\\'g»'
            SHELL      ¦ N'a\\' b                     ¦ N'«a\\»' b
            CODE       ¦ 'a\\'b' c                    ¦ '«a\\'b»' c
            PLAIN      ¦ "a\\" 'b''c' d               ¦ "«a\\»" '«b''c»' d
            POWERSHELL ¦ "a`"b" 'c`' d                ¦ "«a`"b»" '«c`»' d
            PROSE      ¦ don't -p'a b'                ¦ don' t -p '«a b»'
            CODE       ¦ '''a'b''c''' d               ¦ '''«a'b''c»''' d
            PLAIN      ¦ '''a' b                      ¦ '«''a»' b
            SHELL      ¦ a 'b c                       ¦ a '«b c»
            SHELL      ¦ password $$a b$$ c           ¦ password $$«a b»$$ c
            SHELL      ¦ PASSWORD $t$a$$b$t$;         ¦ PASSWORD $t$«a$$b»$t$ ;
            SHELL      ¦ password $$a b               ¦ password $$«a b»
            SHELL      ¦ echo $a$b $a$                ¦ echo $a$b $a$
            SHELL      ¦ q'(a'b)' Q'<c>' q'!d'e!' f   ¦ q'(«a'b»)' Q'<«c»>' q'!«d'e»!' f
            """)
    void aTextIsReadIntoTokens(Quoting quoting, String written, String tokens) {
        String text = written.replace('⏎', '\n');
        assertThat(Lexer.read(text, quoting).stream()
                        .map(token -> token.from() == token.start()
                                ? text.substring(token.start(), token.end())
                                : text.substring(token.start(), token.from()) + "«"
                                        + text.substring(token.from(), token.to()) + "»"
                                        + text.substring(token.to(), token.end()))
                        .collect(joining(" ")))
                .isEqualTo(tokens);
    }
}
