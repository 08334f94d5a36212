package dev.reprise.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reprise.History;
import dev.reprise.parser.Edit;
import dev.reprise.parser.Line;
import dev.reprise.parser.Modifier;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.Generators;
import dev.reprise.testing.Laws;
import io.vavr.control.Option;
import java.util.function.Function;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** An application fuzzes its own syntax: "@" recalls history, but never inside a word such as an address. */
class CustomSyntaxTest {
    static final History<Object> HISTORY = History.of("mail -s hello root@localhost", "cp /srv/app.tar.gz backup");
    static final Syntax SYNTAX = Syntax.GNU
            .withExpansionChar('@')
            .withoutSubstChar()
            .withInhibitor((line, at) -> at > 0 && line.charAt(at - 1) != ' ');

    @Provide
    Arbitrary<String> lines() {
        return Generators.typedLines(HISTORY, SYNTAX);
    }

    @Property(seed = "1")
    void aWordIsNeverRewritten(@ForAll("lines") String line) {
        String word = "user" + line.replace(" ", "");
        assertThat(Laws.checkExpansion(HISTORY, word, SYNTAX).text()).isEqualTo(word);
    }

    @Property(seed = "1")
    void aRewrittenLineMeansWhatItShows(@ForAll("lines") String line) {
        Line quoted = SYNTAX.parse(line).mapReferences(r -> r.plus(Modifier.of(Edit.Letter.QUOTE)));
        Laws.checkUnparse(HISTORY, quoted, SYNTAX);
    }

    @Example
    void aHomeMadeExpanderIsShownWhereItDiffers() {
        Function<String, Option<String>> own = line -> Option.some(line.replace("@@", "cp /srv/app.tar.gz backup"));
        assertThatThrownBy(() -> Laws.checkExpander(HISTORY, SYNTAX, own)).hasMessageMatching("(?s).*line: +\"@.\".*");
    }
}
