package dev.reprise.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.Generators;
import dev.reprise.testing.Laws;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** An application fuzzes its own syntax: "@" recalls history, but never inside a word such as an address. */
class CustomSyntaxTest {
    static final Syntax SYNTAX = Syntax.GNU
            .withExpansionChar('@')
            .withoutSubstChar()
            .withInhibitor((line, at) -> at > 0 && line.charAt(at - 1) != ' ');

    @Provide
    Arbitrary<String> lines() {
        return Generators.typedLines(SYNTAX);
    }

    @Property(seed = "1")
    void aWordIsNeverRewritten(@ForAll("lines") String line) {
        String word = "user" + line.replace(" ", "");
        assertThat(Laws.checkExpansion(History.of("a b"), word, SYNTAX).text()).isEqualTo(word);
    }
}
