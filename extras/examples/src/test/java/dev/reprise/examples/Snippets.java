package dev.reprise.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sql.DataSource;
import javax.tools.ToolProvider;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.terminal.impl.DumbTerminal;
import org.sqlite.SQLiteDataSource;

/** Finds, compiles and runs the Java in the documentation. */
final class Snippets {
    static final Path ROOT = Path.of(System.getProperty("reprise.root"));

    /** What a snippet may use without importing it. */
    static final String USUAL_IMPORTS = """
            import dev.reprise.*; import dev.reprise.io.*; import dev.reprise.jdbc.*; import dev.reprise.jline.*;
            import dev.reprise.parser.*; import dev.reprise.testing.*; import dev.reprise.examples.TableStore;
            import java.io.IOException; import java.nio.file.*; import java.time.*; import java.util.stream.Stream;
            import org.jline.reader.LineReader; import net.jqwik.api.Arbitrary;
            import com.fasterxml.jackson.core.type.TypeReference; import com.fasterxml.jackson.databind.ObjectMapper;
            """;

    private static final Pattern RESULT = Pattern.compile("(?m)^(.*); +// => (.*)$");

    private Snippets() {}

    /** The files under one folder of each of some modules. */
    static List<Path> files(String folder, String... modules) throws IOException {
        var all = new ArrayList<Path>();
        for (String module : modules) {
            try (Stream<Path> files = Files.walk(ROOT.resolve(module).resolve(folder))) {
                files.filter(Files::isRegularFile).forEach(all::add);
            }
        }
        return all;
    }

    /** The first group of each match. */
    static List<String> all(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    static List<String> fenced(String language, String page) {
        return all("(?s)```" + language + "\n(.*?)```", page);
    }

    static void compile(Path file, String source) throws IOException {
        Files.writeString(file, source);
        var errors = new ByteArrayOutputStream();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, errors, errors, "-proc:none", "-encoding", "UTF-8", file.toString()))
                .as("%s", errors)
                .isZero();
    }

    /**
     * Runs statements, which may use a {@code folder}, a {@code reader} and a {@code dataSource}. One that is followed by
     * "// => text" must have that value.
     */
    static void run(String imports, String statements, Path folder) throws Exception {
        // On an Either it would hide the error behind "get() on Left".
        assertThat(statements).doesNotContain(".get()");
        String body = RESULT.matcher(statements)
                .replaceAll(result -> Matcher.quoteReplacement(
                        "org.assertj.core.api.Assertions.assertThat(String.valueOf((Object) %s)).isEqualTo(\"%s\");"
                                .formatted(result.group(1), result.group(2).replace("\\", "\\\\"))));
        compile(folder.resolve("Page.java"), imports + """
                public class Page { public static void run(
                    java.nio.file.Path folder, org.jline.reader.LineReader reader, javax.sql.DataSource dataSource)
                    throws Exception {
                """ + body + "}}");
        var database = new SQLiteDataSource();
        database.setUrl("jdbc:sqlite:" + folder.resolve("history.db"));
        try (var terminal = new DumbTerminal(InputStream.nullInputStream(), OutputStream.nullOutputStream());
                var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            loader.loadClass("Page")
                    .getMethod("run", Path.class, LineReader.class, DataSource.class)
                    .invoke(
                            null,
                            folder,
                            LineReaderBuilder.builder().terminal(terminal).build(),
                            database);
        }
    }
}
