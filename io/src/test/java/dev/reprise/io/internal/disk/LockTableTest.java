package dev.reprise.io.internal.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rows that the machine which runs the tests cannot be made to list. */
class LockTableTest {
    @ParameterizedTest
    @CsvSource({
        "1: FLOCK  ADVISORY  WRITE 0 103:1a2:77 0 EOF,    true",
        "1: FLOCK  ADVISORY  WRITE 0 103:a2:77 0 EOF,     false",
        "1: FLOCK  ADVISORY  WRITE 0 103:1a2:777 0 EOF,   false",
        "1: FLOCK  ADVISORY  READ 0 103:1a2:77 0 EOF,     false",
        "1: POSIX  ADVISORY  WRITE 0 103:1a2:77 0 EOF,    false",
        "1: -> FLOCK  ADVISORY  WRITE 0 103:1a2:77 0 EOF, false"
    })
    void onlyAnExclusiveFlockOnTheVeryFileCounts(String row, boolean counts) {
        assertThat(new LockTable("9: POSIX  ADVISORY  WRITE 5 00:01:77 0 EOF\n" + row + "\n")
                        .hasFlock("(dev=1103a2,ino=77)"))
                .isEqualTo(counts);
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "needs /proc")
    void whereTheDeviceIsListedDifferentlyTheHolderMustHaveTheFileOpen(@TempDir Path folder) throws IOException {
        Path file = Files.createFile(folder.resolve("h"));
        Process holder =
                new ProcessBuilder("sleep", "60").redirectInput(file.toFile()).start();
        try {
            String row = "1: FLOCK  ADVISORY  WRITE %d fff:ff:%d 0 EOF\n";
            for (Path path : new Path[] {file, folder}) {
                assertThat(new LockTable(row.formatted(holder.pid(), (long) Files.getAttribute(path, "unix:ino")))
                                .hasFlock(Disk.attributes(path).fileKey()))
                        .isEqualTo(path.equals(file));
            }
        } finally {
            holder.destroyForcibly();
        }
    }
}
