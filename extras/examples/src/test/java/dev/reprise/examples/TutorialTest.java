package dev.reprise.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Builds each step of the tutorial, and types its transcript into a JVM for each user. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TutorialTest {
    static final Path PAGE = Snippets.ROOT.resolve("docs/tutorial.md");

    /** A user, what they type, and what is printed up to the next prompt. */
    private static final Pattern EXCHANGE = Pattern.compile("(\\w+)> (.*\n)((?:(?!\\w+> ).*\n)*)");

    private final Map<String, Process> users = new HashMap<>();

    @TempDir
    Path folder;

    private static Stream<String> steps() throws IOException {
        return Snippets.all("(?m)^## (\\d.*)$", Files.readString(PAGE)).stream();
    }

    @ParameterizedTest
    @MethodSource("steps")
    void aStepDoesWhatItsTranscriptShows(String heading) throws IOException {
        String page = Files.readString(PAGE);
        String step = page.substring(page.indexOf("## " + heading));
        List<String> code = List.of(
                Snippets.fenced("java", page).get(0),
                Snippets.fenced("java", step).get(0));
        Snippets.compile(folder.resolve("Repl.java"), String.join("", code));

        String transcript = Snippets.fenced("console", step).get(0);
        var shown = new StringBuilder();
        for (Matcher exchange = EXCHANGE.matcher(transcript); exchange.find(); ) {
            String user = exchange.group(1);
            shown.append(user + "> " + exchange.group(2) + type(user, exchange.group(2)));
        }
        assertThat(shown).hasToString(transcript);
    }

    private String type(String user, String line) throws IOException {
        if (!users.containsKey(user)) {
            start(user);
        }
        users.get(user).getOutputStream().write(line.getBytes(UTF_8));
        users.get(user).getOutputStream().flush();
        return readToPrompt(user);
    }

    private void start(String user) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classes = folder + File.pathSeparator + System.getProperty("java.class.path");
        users.put(
                user,
                new ProcessBuilder(java, "-cp", classes, "Repl", user)
                        .directory(folder.toFile())
                        .redirectErrorStream(true)
                        .start());
        assertThat(readToPrompt(user)).isEmpty();
    }

    private String readToPrompt(String user) throws IOException {
        String prompt = user + "> ";
        var printed = new ByteArrayOutputStream();
        while (!printed.toString(UTF_8).endsWith(prompt)) {
            int next = users.get(user).getInputStream().read();
            assertThat(next).as("it ended after: %s", printed).isNotNegative();
            printed.write(next);
        }
        return printed.toString(UTF_8).replace(prompt, "").replace(System.lineSeparator(), "\n");
    }

    @AfterEach
    void stop() {
        users.values().forEach(Process::destroy);
    }
}
