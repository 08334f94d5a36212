package dev.reprise.examples;

import dev.reprise.History;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.Generators;
import dev.reprise.testing.Laws;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** The smallest fuzz test of a syntax. A broken law throws. */
class AtSignTest {
    final History<Object> history = History.of("cp /srv/app.tar.gz backup");
    final Syntax syntax = Syntax.GNU.withExpansionChar('@');

    @Provide
    Arbitrary<String> lines() {
        return Generators.typedLines(history, syntax);
    }

    @Property(seed = "1")
    void noLineBreaksExpansion(@ForAll("lines") String line) {
        Laws.checkExpansion(history, line, syntax);
    }
}
