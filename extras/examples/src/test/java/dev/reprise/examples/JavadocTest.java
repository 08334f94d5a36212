package dev.reprise.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class JavadocTest {
    private static List<Path> sources() throws IOException {
        return Snippets.files(
                "src/main/java/dev", "parser", "core", "io", "property-tests", "extras/jline", "extras/jdbc");
    }

    private static List<String> examples() throws IOException {
        var examples = new ArrayList<String>();
        for (Path source : sources()) {
            examples.addAll(Snippets.all("(?s)<pre>\\{@code(.*?)\\}</pre>", Files.readString(source)));
        }
        return examples;
    }

    @ParameterizedTest
    @MethodSource("examples")
    void anExampleRuns(String example, @TempDir Path folder) throws Exception {
        Snippets.run(Snippets.USUAL_IMPORTS, example.replaceAll("(?m)^ +\\*", ""), folder);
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
        sources().forEach(file -> arguments.add(file.toString()));
        var warnings = new ByteArrayOutputStream();
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, warnings, warnings, arguments.toArray(String[]::new)))
                .as("%s", warnings)
                .isZero();
        assertThat(warnings.toString(UTF_8)
                        .lines()
                        .filter(line -> line.contains("warning:")
                                && !line.replace('\\', '/').contains("/internal/")))
                .isNotEmpty()
                .allMatch(line -> line.contains("no @param") || line.contains("no @return"));
    }
}
