package dev.reprise.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.reprise.Direction;
import dev.reprise.Hit;
import dev.reprise.Policy;
import dev.reprise.Query;
import dev.reprise.Secrets;
import dev.reprise.SharedHistory;
import dev.reprise.UserHistory;
import dev.reprise.io.Store;
import dev.reprise.jline.JLineAdapter;
import dev.reprise.jline.SecretHandling;
import dev.reprise.parser.Syntax;
import java.io.IOException;
import java.util.Map;
import org.apache.sshd.server.Environment;
import org.apache.sshd.server.Signal;
import org.apache.sshd.server.command.AbstractCommandSupport;
import org.jline.keymap.KeyMap;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.Reference;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.ExternalTerminal;

/** One login to the {@link SshConsole}, on a thread of its own. Each entry's data is the name of who typed it. */
final class SshSession extends AbstractCommandSupport {
    private static final String HELP =
            "history [TEXT], undo, exit; Ctrl-R and Ctrl-T search everyone's lines, and so does Up after Alt-H";

    private final SharedHistory<String> shared;
    private final Store<String> store;

    SshSession(SharedHistory<String> shared, Store<String> store) {
        super("console", null);
        this.shared = shared;
        this.store = store;
    }

    @Override
    public void run() {
        int status = 1;
        try (Terminal terminal = terminal(getEnvironment())) {
            serve(getServerSession().getUsername(), terminal);
            status = 0;
        } catch (IOException e) {
            System.err.println("a connection failed: " + e.getMessage());
        } finally {
            onExit(status);
        }
    }

    private void serve(String name, Terminal terminal) {
        UserHistory<String> user = shared.forUser(entry -> entry.data().contains(name));
        LineReader reader = LineReaderBuilder.builder().terminal(terminal).build();
        JLineAdapter.of(user)
                .withSyntax(Syntax.BASH)
                .withStore(store)
                .withData(() -> name)
                .withPolicy(Policy.keepAll().ignoringPatterns("history:history *:undo:exit"))
                .withSecrets(Secrets.common(), SecretHandling.MASK)
                .withFuzzySearch(KeyMap.ctrl('T'))
                .installIn(reader);
        requireNonNull(reader.getKeyMaps().get(LineReader.MAIN))
                .bind(new Reference(LineReader.SET_LOCAL_HISTORY), KeyMap.alt('h'));
        show(terminal, HELP);
        for (String line = read(reader, name); !line.equals("exit"); line = read(reader, name)) {
            if (line.equals("undo")) {
                // The next prompt deletes it from the database.
                show(
                        terminal,
                        user.undo().result().fold(() -> "nothing to undo", entry -> "took back " + entry.line()));
            } else if (line.equals("history") || line.startsWith("history ")) {
                list(terminal, line.substring("history".length()).strip());
            } else if (!line.isEmpty()) {
                show(terminal, "would run: " + line);
            }
        }
    }

    private static String read(LineReader reader, String name) {
        try {
            return reader.readLine(name + "> ").strip();
        } catch (UserInterruptException e) {
            return "";
        } catch (EndOfFileException e) {
            return "exit";
        }
    }

    private void list(Terminal terminal, String text) {
        Query<Object> query = text.isEmpty() ? Query.all() : Query.substring(text);
        for (Hit<String> hit : shared.snapshot().find(query.withDirection(Direction.FORWARD))) {
            show(
                    terminal,
                    hit.number() + "  " + hit.entry().data().getOrElse("") + "  "
                            + hit.entry().line());
        }
    }

    /** One user's text must not control another's terminal. */
    private static void show(Terminal terminal, String text) {
        terminal.writer().println(text.replaceAll("[\\p{Cc}&&[^\n\t]]", "?"));
        terminal.flush();
    }

    /** The type is never the client's own word, which JLine would pass to a program. */
    private Terminal terminal(Environment environment) throws IOException {
        String type = environment.getEnv().containsKey(Environment.ENV_TERM) ? "xterm-256color" : Terminal.TYPE_DUMB;
        var terminal = new ExternalTerminal("ssh", type, getInputStream(), getOutputStream(), UTF_8);
        terminal.setSize(size(environment.getEnv()));
        environment.addSignalListener(
                (channel, signal) -> {
                    terminal.setSize(size(environment.getEnv()));
                    terminal.raise(Terminal.Signal.WINCH);
                },
                Signal.WINCH);
        return terminal;
    }

    private static Size size(Map<String, String> variables) {
        return Size.of(extent(variables, Environment.ENV_COLUMNS, 80), extent(variables, Environment.ENV_LINES, 24));
    }

    private static int extent(Map<String, String> variables, String name, int usual) {
        String given = variables.getOrDefault(name, "");
        return given.matches("[1-9]\\d{0,2}") ? Integer.parseInt(given) : usual;
    }
}
