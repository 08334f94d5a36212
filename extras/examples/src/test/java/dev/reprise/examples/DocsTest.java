package dev.reprise.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the Java in the documentation, and checks its expansion examples and links. */
class DocsTest {
    private static final Path ROOT = Path.of(System.getProperty("reprise.root"));
    private static final Pattern JAVA = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);

    private static final Pattern RESULT = Pattern.compile("(?m)^(.*); +// => (.*)$");

    /** A snippet that starts so is part of a file that the build runs in another way. */
    private static final Pattern QUOTED_FROM = Pattern.compile("// From (\\S+)");

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs).toList();
        }
    }

    /** A page's snippets run as one method. A statement followed by "// => text" must have that value. */
    @ParameterizedTest
    @MethodSource("pages")
    void snippetsRun(Path page, @TempDir Path folder) throws Exception {
        var body = new StringBuilder();
        for (Matcher snippet = JAVA.matcher(Files.readString(page)); snippet.find(); ) {
            Matcher source = QUOTED_FROM.matcher(snippet.group(1));
            if (source.lookingAt()) {
                assertThat(Files.readString(ROOT.resolve(source.group(1))).replaceAll("\\s", ""))
                        .contains(snippet.group(1).substring(source.end()).replaceAll("\\s", ""));
            } else {
                body.append(RESULT.matcher(snippet.group(1))
                        .replaceAll(result -> Matcher.quoteReplacement(
                                "org.assertj.core.api.Assertions.assertThat(String.valueOf((Object) %s)).isEqualTo(\"%s\");"
                                        .formatted(
                                                result.group(1), result.group(2).replace("\\", "\\\\")))));
            }
        }
        Path program = Files.writeString(folder.resolve("Page.java"), """
                import dev.reprise.*; import dev.reprise.io.*; import dev.reprise.jdbc.*;
                import dev.reprise.jline.*; import dev.reprise.parser.*;
                import java.nio.file.*; import java.time.*; import org.jline.reader.LineReader; import org.jline.reader.LineReaderBuilder;
                import com.fasterxml.jackson.core.type.TypeReference; import com.fasterxml.jackson.databind.ObjectMapper;
                public class Page { public static void run(Path folder) throws Exception {
                """ + body + "}}");
        var errors = new ByteArrayOutputStream();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, errors, errors, "-proc:none", "-encoding", "UTF-8", program.toString()))
                .as("%s", errors)
                .isZero();
        try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            loader.loadClass("Page").getMethod("run", Path.class).invoke(null, folder);
        }
    }

    @Test
    void expansionExamplesHold() throws IOException {
        String page = Files.readString(ROOT.resolve("docs/expansion.md"));
        History<Object> history = History.of(Pattern.compile("(?m)^\\d  (.*)$")
                .matcher(page)
                .results()
                .map(row -> row.group(1))
                .toArray(String[]::new));
        assertThat(Pattern.compile("(?m)\\| `([^`]+)` \\| `([^`]+)` \\|$")
                        .matcher(page)
                        .results())
                .hasSizeGreaterThan(25)
                .allSatisfy(
                        row -> assertThat(history.expand(row.group(1)).result().text())
                                .as(row.group(1))
                                .isEqualTo(row.group(2)));
    }

    /** The build's doclint leaves this out, because it would also demand a tag for each parameter and result. */
    @Test
    void everyPublicElementHasJavadoc(@TempDir Path classes) throws IOException {
        var arguments = new ArrayList<>(List.of(
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-d",
                classes.toString(),
                "-Xmaxwarns",
                "99999",
                "-Xdoclint:missing/protected"));
        for (String module : List.of("parser", "core", "io", "property-tests", "extras/jline", "extras/jdbc")) {
            try (Stream<Path> files = Files.walk(ROOT.resolve(module + "/src/main/java/dev"))) {
                files.filter(Files::isRegularFile).forEach(file -> arguments.add(file.toString()));
            }
        }
        var warnings = new ByteArrayOutputStream();
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, warnings, warnings, arguments.toArray(String[]::new)))
                .as("%s", warnings)
                .isZero();
        assertThat(warnings.toString(UTF_8)
                        .lines()
                        .filter(line -> line.contains("warning:") && !line.contains("/internal/")))
                .isNotEmpty()
                .allMatch(line -> line.contains("no @param") || line.contains("no @return"));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        assertThat(Pattern.compile("\\]\\(([^)#:]+)(#[^)]*)?\\)")
                        .matcher(Files.readString(page))
                        .results())
                .allSatisfy(
                        link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
}
