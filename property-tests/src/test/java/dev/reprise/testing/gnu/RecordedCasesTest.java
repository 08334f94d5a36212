package dev.reprise.testing.gnu;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.reprise.Expansion;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.parser.Quote;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.support.Needs;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/** The recorded answers of GNU History 8.3 and bash 5.3, which are newer than the ones that Debian 12 installs. */
class RecordedCasesTest {
    record Settings(
            Character expansionChar,
            Character substChar,
            Character commentChar,
            String noExpandChars,
            String searchDelimiters,
            boolean quotesInhibit,
            String quotingState) {
        Syntax syntax() {
            Syntax syntax = Syntax.GNU.withQuotesInhibit(quotesInhibit);
            syntax = expansionChar == null ? syntax : syntax.withExpansionChar(expansionChar);
            syntax = substChar == null ? syntax : syntax.withSubstChar(substChar);
            syntax = commentChar == null ? syntax : syntax.withCommentChar(commentChar);
            syntax = noExpandChars == null ? syntax : syntax.withNoExpandChars(noExpandChars);
            syntax = searchDelimiters == null ? syntax : syntax.withSearchDelimiters(searchDelimiters);
            return quotingState == null
                    ? syntax
                    : syntax.withQuotingState(quotingState.equals("'") ? Quote.SINGLE : Quote.DOUBLE);
        }
    }

    record Answer(String line, int code, String text) {}

    record GnuCase(Settings settings, List<String> history, List<Answer> steps) {}

    record BashCase(List<String> history, String line, String text) {}

    private final Gson gson = new Gson();
    private final SoftAssertions softly = new SoftAssertions();

    @Test
    void gnu() throws IOException {
        int lines = 0;
        for (String json : Needs.reference("cases/gnu.jsonl")) {
            GnuCase recorded = gson.fromJson(json, GnuCase.class);
            History<Object> history = History.of(recorded.history.toArray(String[]::new));
            for (Answer answer : recorded.steps) {
                Step<Object, Expansion> step = history.expand(answer.line, recorded.settings.syntax());
                var ours = new Answer(
                        answer.line, step.result().code(), step.result().text());
                if (!ours.equals(answer)) {
                    softly.fail("%s%nwe give %s", json, ours);
                }
                history = step.history();
                lines++;
            }
        }
        softly.assertAll();
        assertThat(lines).isEqualTo(8000);
    }

    @Test
    void bash() throws IOException {
        List<String> cases = Needs.reference("cases/bash.jsonl");
        for (String json : cases) {
            BashCase recorded = gson.fromJson(json, BashCase.class);
            Expansion ours = History.of(recorded.history.toArray(String[]::new))
                    .expand(recorded.line, Syntax.BASH)
                    .result();
            if (!Objects.equals(ours.code() < 0 ? null : ours.text(), recorded.text)) {
                softly.fail("%s%nwe give %s", json, ours);
            }
        }
        softly.assertAll();
        assertThat(cases).hasSize(1033);
    }
}
