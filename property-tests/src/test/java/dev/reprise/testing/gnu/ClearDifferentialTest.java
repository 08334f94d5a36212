package dev.reprise.testing.gnu;

import static dev.reprise.testing.support.Libhistory.command;
import static dev.reprise.testing.support.Libhistory.words;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.testing.support.Libhistory;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What outlasts a clear, against the installed libhistory. */
class ClearDifferentialTest {
    @Test
    void theSearchAndTheSubstitutionOutlastAClear() throws Exception {
        String remember = "!?old?:s/old/new/";
        String recall = "!??:&";
        List<String> answers = Libhistory.run(List.of(
                command("add", "echo old"),
                "toEnd",
                command("expand", remember),
                "clear",
                command("add", "cat old"),
                "toEnd",
                command("expand", recall)));
        assertThat(answers).last().isEqualTo(words(1, "cat new"));
        assertThat(History.of("echo old")
                        .expand(remember)
                        .then(History::clear)
                        .then(history -> history.add("cat old"))
                        .then(history -> history.expand(recall))
                        .result()
                        .text())
                .isEqualTo("cat new");
    }
}
