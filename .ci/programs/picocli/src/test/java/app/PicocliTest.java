package app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.jline.JLineAdapter;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jline.console.impl.SystemRegistryImpl;
import org.jline.keymap.KeyMap;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.Reference;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Size;
import org.jline.terminal.impl.LineDisciplineTerminal;
import org.jline.widget.TailTipWidgets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.shell.jline3.PicocliCommands;

class PicocliTest {
    @CommandLine.Command(name = "")
    static class Shell {
        final List<String> said = new ArrayList<>();

        @CommandLine.Command(description = "Says words.")
        void say(@CommandLine.Parameters String[] words) {
            said.add(String.join(" ", words));
        }
    }

    @Test
    void linesExpandWithTailTipsOnOffAndOnAgain(@TempDir Path folder) throws Exception {
        var shell = new Shell();
        var terminal = new LineDisciplineTerminal("test", "xterm", OutputStream.nullOutputStream(), UTF_8);
        terminal.setSize(new Size(100, 40));
        terminal.enterRawMode();
        var registry = new SystemRegistryImpl(new DefaultParser(), terminal, () -> folder, null);
        registry.setCommandRegistries(new PicocliCommands(new CommandLine(shell)));
        LineReader reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .completer(registry.completer())
                .build();
        JLineAdapter.install(reader);
        var tips = new TailTipWidgets(reader, registry::commandDescription, 5, TailTipWidgets.TipType.COMPLETER);
        tips.enable();
        reader.getKeyMaps().get(LineReader.MAIN).bind(new Reference("tailtip-toggle"), KeyMap.alt("s"));

        for (String keys : List.of("say a", "!! b", "!! \033sc", "\033s!! d")) {
            terminal.processInputBytes((keys + "\r").getBytes(UTF_8));
            registry.execute(reader.readLine("> "));
        }
        assertThat(shell.said).containsExactly("a", "a b", "a b c", "a b c d");
        assertThat(tips.isEnabled()).isTrue();
    }
}
