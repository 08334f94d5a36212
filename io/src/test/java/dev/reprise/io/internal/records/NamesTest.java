package dev.reprise.io.internal.records;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.io.FileFixture;
import dev.reprise.io.Format;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One rule for the names of every format. */
class NamesTest extends FileFixture {
    private static final List<String> SUFFIXES =
            List.of("", ".bak", ".OLD", "~", ".1", ".bak2", "-20260115", ".2026-01-15.orig", "_backup", ".~3~");

    @ParameterizedTest
    @CsvSource({
        "node_repl_history, NODE",
        "python_history, PYTHON",
        "irb_history, IRB",
        "zsh_history, ZSH",
        "zhistory, ZSH",
        "histfile, ZSH",
        "zsh/history, ZSH",
        "psql_history, PSQL",
        "jline_history, JLINE",
        "fish_history, FISH",
        "tcsh_history, TCSH",
        "mycli-history, PROMPT_TOOLKIT",
        "ConsoleHost_history.txt, POWERSHELL",
        "PSReadLine/Visual Studio Code Host_history.txt, POWERSHELL",
        "PSReadLine/Mine_history.txt, POWERSHELL",
        "nushell/history.txt, REEDLINE",
        "nushell.old/history.txt, REEDLINE",
        "Mine_history.txt, GNU",
        "my_irb_history, GNU",
        "irb_history.rb, GNU",
        "python_history_notes, GNU"
    })
    void aNameCountsWithOrWithoutItsDotAndWithABackupSuffix(String name, Format format) throws IOException {
        for (String dot : List.of("", ".")) {
            for (String suffix : SUFFIXES) {
                assertThat(format(given(dot + name + suffix, "")))
                        .as(dot + name + suffix)
                        .isEqualTo(format);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"node_repl_history", ".node_repl_history.bak"})
    void aCopyOfNodesFileKeepsItsNewest(String name) throws IOException {
        given(name, "new⏎old").truncate(1).get();
        assertThat(content()).isEqualTo("new");
    }

    @Test
    void historyWithoutItsDotSaysNothing() throws IOException {
        assertThat(format(given("history", "a\1b;⏎"))).isEqualTo(Format.PSQL);
        assertThat(format(given(".history.bak", "a\1b;⏎"))).isEqualTo(Format.GNU);
    }

    @Test
    void aCopyOfJLine2sFileHasNoEscapes() throws IOException {
        assertThat(lines(given("jline-app.history.bak", "cd C:\\new⏎"))).containsExactly("cd C:\\new");
    }

    @ParameterizedTest
    @ValueSource(strings = {"repl_history.jl", "repl_history.jl.bak"})
    void juliasFileIsRefusedEvenWhileItIsEmpty(String name) throws IOException {
        assertThat(given(name, "").append(History.of("x"), 1).getLeft().cause()).contains("Julia");
        assertThat(content()).isEmpty();
    }
}
