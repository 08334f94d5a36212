package dev.reprise.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.testing.support.Needs;
import dev.reprise.testing.support.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jline.utils.AttributedString;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The console in a JVM of its own, and OpenSSH's clients. */
@Timeout(120)
class SshConsoleTest {
    @TempDir
    Path home;

    private final List<Process> started = new ArrayList<>();
    private String port = "0";

    /** A program, and what it has printed since it was last asked. */
    private final class Program {
        final Path output = home.resolve("output" + started.size());
        final Process process;
        int seen;

        Program(List<String> command) throws IOException {
            var builder = new ProcessBuilder(command)
                    .directory(home.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile());
            builder.environment().keySet().retainAll(Set.of("PATH"));
            builder.environment().putAll(Map.of("HOME", home.toString(), "TERM", "xterm"));
            process = builder.start();
            started.add(process);
        }

        String screen() throws IOException {
            return AttributedString.stripAnsi(new String(Files.readAllBytes(output), UTF_8))
                    .replaceAll("\r|\033[=>]", "");
        }

        /** All up to the end of a text. */
        String await(String text) throws Exception {
            for (int tries = 0; tries < 3000 && screen().indexOf(text, seen) < 0; tries++) {
                Thread.sleep(10);
            }
            String rest = screen().substring(seen);
            assertThat(rest).contains(text);
            int end = rest.indexOf(text) + text.length();
            seen += end;
            return rest.substring(0, end);
        }

        /** Types keys and Enter, and waits for an answer and the next prompt. */
        String type(String keys, String answer) throws Exception {
            process.getOutputStream().write((keys + "\r").getBytes(UTF_8));
            process.getOutputStream().flush();
            return await(answer) + await("> ");
        }
    }

    @BeforeEach
    void makeKeys() throws Exception {
        Needs.posix("OpenSSH");
        Needs.program("ssh");
        for (var key : Map.of("ann", "ed25519", "bob", "rsa").entrySet()) {
            var keygen = new Program(List.of("ssh-keygen", "-q", "-N", "", "-t", key.getValue(), "-f", key.getKey()));
            assertThat(keygen.process.waitFor()).isZero();
        }
    }

    @AfterEach
    void stop() throws InterruptedException {
        for (Process process : started) {
            process.destroyForcibly().waitFor();
        }
    }

    private Program console(String... arguments) throws IOException {
        return new Program(Programs.java("-Duser.home=" + home, SshConsole.class, (Object[]) arguments)
                .command());
    }

    private Program start() throws Exception {
        Program console = console("0", "ann", "ann.pub", "bob", "bob.pub");
        port = console.await(" ann@127.0.0.1").replaceAll("(?s).*-p (\\d+) .*", "$1");
        return console;
    }

    private Program ssh(String name, String key, String... command) throws IOException {
        var all = new ArrayList<>(List.of("ssh", "-tt", "-F", "none", "-i", key, "-p", port));
        List.of(
                        "BatchMode=yes",
                        "IdentitiesOnly=yes",
                        "IdentityAgent=none",
                        "HostKeyAlias=console",
                        "StrictHostKeyChecking=accept-new",
                        "UserKnownHostsFile=known_hosts")
                .forEach(option -> all.add("-o" + option));
        all.add(name + "@127.0.0.1");
        all.addAll(List.of(command));
        return new Program(all);
    }

    private Program logIn(String name) throws Exception {
        Program client = ssh(name, name);
        client.await(name + "> ");
        return client;
    }

    @Test
    void twoUsersSearchEachOthersLinesAndKeepTheirOwn() throws Exception {
        Program console = start();
        Program ann = logIn("ann");
        Program bob = logIn("bob");
        ann.type("select 1", "would run: select 1");
        bob.type("drop table orders", "would run: drop table orders");
        ann.type("explain !!", "would run: explain select 1");
        bob.type("\022expl", "would run: explain select 1");
        ann.type("\033OA\033OA", "would run: select 1");
        bob.type("undo", "took back explain select 1");
        ann.type("history drop", "2  bob  drop table orders");
        ann.process.destroyForcibly().waitFor();
        bob.type("mistake", "would run: mistake");
        logIn("ann").type("!! again", "would run: select 1 again");
        bob.type("undo", "took back mistake");

        console.process.destroyForcibly().waitFor();
        start();
        bob = logIn("bob");
        assertThat(bob.type("history", "select 1 again")).endsWith("""
                        1  ann  select 1
                        2  bob  drop table orders
                        3  ann  explain select 1
                        4  ann  select 1
                        5  ann  select 1 again
                        bob>\s""");
        bob.type("undo", "nothing to undo");
        bob.type("echo !$", "would run: echo orders");
        bob.process.getOutputStream().write("exit\r".getBytes(UTF_8));
        bob.process.getOutputStream().flush();
        assertThat(bob.process.waitFor()).isZero();
    }

    @Test
    void onlyANameWithItsOwnKeyLogsIn() throws Exception {
        start();
        for (Program refused : List.of(ssh("ann", "bob"), ssh("eve", "ann"))) {
            refused.await("Permission denied (publickey).");
        }
        assertThat(ssh("ann", "ann", "echo ran").process.waitFor()).isEqualTo(255);
    }

    @Test
    void withoutAPublicKeyItDoesNotStart() throws Exception {
        Map<List<String>, String> refusals = Map.of(
                List.of("0"), "usage: ",
                List.of("0", "ann", "missing"), "missing: no such file",
                List.of("0", "ann", "ann"), "ann: not a file of public keys");
        for (var refusal : refusals.entrySet()) {
            Program console = console(refusal.getKey().toArray(String[]::new));
            assertThat(console.process.waitFor()).isEqualTo(2);
            assertThat(console.screen().lines()).singleElement().asString().contains(refusal.getValue());
        }
    }
}
