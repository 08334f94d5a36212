package dev.reprise.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.List;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OriginsTest {
    private static List<String> problems(Path release, String version, Path... classPath) {
        return Origins.problems(
                ClassPath.of(release), version, ClassPath.of(classPath).newLoader());
    }

    @Test
    void theClassesComeFromTodaysJarsAlone(@TempDir Path folder) throws IOException {
        Path classes = Sources.compile(folder, "", Map.of("A.java", "package p; class A {}"));
        Path old = Sources.jar(classes, "m-1.jar");
        Path today = Sources.jar(classes, "m-2.jar");
        assertThat(problems(old, "2", today)).isEmpty();
        assertThat(problems(old, "2", today, old)).singleElement().asString().contains("m-1.jar");
        assertThat(problems(old, "2", classes, today))
                .singleElement()
                .asString()
                .contains("classes/");
        assertThat(problems(old, "1", old)).containsExactly("today's version, 1, is that of the release");
        assertThat(problems(old, "2")).containsExactly("no class of the release is on the class path");
    }
}
