package dev.reprise.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.List;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.spi.ToolProvider;

/** Builds small releases for the checks to judge. */
final class Sources {
    private Sources() {}

    /** Takes each file's name and text, and returns the folder of classes. */
    static Path compile(Path folder, String classPath, Map<String, String> files) throws IOException {
        Path classes = Files.createDirectories(folder).resolve("classes");
        for (var file : files.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        run(
                "javac",
                List.of("-proc:none", "-d", classes.toString(), "-cp", classPath)
                        .appendAll(List.ofAll(files.keySet())
                                .map(name -> folder.resolve(name).toString())));
        return classes;
    }

    static Path jar(Path classes, String name) {
        Path jar = classes.resolveSibling(name);
        run("jar", List.of("cf", jar.toString(), "-C", classes.toString(), "."));
        return jar;
    }

    private static void run(String tool, List<String> arguments) {
        assertThat(ToolProvider.findFirst(tool)
                        .orElseThrow()
                        .run(System.out, System.err, arguments.toJavaArray(String[]::new)))
                .isZero();
    }
}
