package dev.reprise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.Expansion;
import dev.reprise.Secrets;
import dev.reprise.jline.JLineAdapter;
import dev.reprise.jline.SecretHandling;
import dev.reprise.parser.Syntax;
import io.vavr.control.Option;
import java.io.IOException;
import org.jline.keymap.KeyMap;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.Widget;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The example program of the GNU manual: reads lines, expands and stores each, and gives it to {@link Verbs}. */
final class Loop {
    private final Console console;
    private final Syntax syntax;
    private final Option<SecretHandling> secrets;
    private final Session session;
    private final Verbs verbs;

    Loop(RepriseCommand command) {
        this.console = command.console;
        this.syntax = command.syntax();
        this.secrets = Option.of(command.secrets);
        this.session = new Session(command);
        this.verbs = new Verbs(command, session);
    }

    int run() throws IOException {
        session.load();
        Syntax typing = syntax.withInhibitor((line, index) -> line.startsWith("explain "));
        if (console.isInteractive()) {
            onTerminal(typing);
        } else {
            onPipe(typing);
        }
        // A last try for anything that could not be saved when it was typed.
        return session.save() ? 0 : 1;
    }

    private void onPipe(Syntax typing) {
        for (Option<String> line = console.readLine(); line.isDefined(); line = console.readLine()) {
            if (line.get().isEmpty()) {
                continue;
            }
            Expansion expansion = session.recorder.enter(line.get(), typing);
            if (expansion.code() != 0) {
                console.error(expansion.text());
            }
            if (expansion instanceof Expansion.PrintOnly) {
                session.finishLine(true);
            } else if (!(expansion instanceof Expansion.Failed) && !verbs.obey(expansion.text())) {
                return;
            }
        }
    }

    private void onTerminal(Syntax typing) throws IOException {
        try (Terminal terminal =
                TerminalBuilder.builder().system(true).encoding(UTF_8).build()) {
            LineReader reader = LineReaderBuilder.builder()
                    .terminal(terminal)
                    .parser(new DefaultParser().escapeChars(null))
                    .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
                    .option(LineReader.Option.HISTORY_IGNORE_DUPS, false)
                    .option(LineReader.Option.HISTORY_REDUCE_BLANKS, false)
                    .build();
            // JLine raises a signal for Ctrl-C and passes the key on too, where it could clear the next line as well.
            reader.getKeyMaps().values().forEach(keys -> keys.bind((Widget) () -> true, KeyMap.ctrl('C')));
            JLineAdapter<Object> plain = JLineAdapter.of(session.shared);
            // A ":p" line is stored while the reader goes on reading, and must be saved all the same.
            secrets.fold(() -> plain, handling -> plain.withSecrets(Secrets.common(), handling))
                    .withSyntax(typing)
                    .withPreview(true)
                    .withFuzzySearch(KeyMap.ctrl('T'))
                    .onAdd(entry -> {
                        if (reader.getBuffer().length() > 0
                                && !reader.getBuffer().toString().equals(entry.line())) {
                            session.finishLine(true);
                        }
                    })
                    .installIn(reader);

            boolean more = true;
            while (more) {
                try {
                    console.flush();
                    more = verbs.obey(reader.readLine("history$ "));
                } catch (UserInterruptException e) {
                    // Ctrl-C only clears the line. An interrupt that was left set would clear the next one too.
                    Thread.interrupted();
                } catch (EndOfFileException e) {
                    more = false;
                }
            }
        }
    }
}
