package dev.reprise.io.internal.records;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.reprise.History;
import dev.reprise.io.HistoryFile;
import dev.reprise.testing.support.Needs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Real commands, with repeats and comments among them, are never taken for records. */
@Tag("large")
class PlainHistoriesTest {
    private static final int SLICES = Integer.getInteger("reprise.slices", 1500);

    /** The number rises by one with each use in a slice. */
    private static final List<String> MIXED_IN = List.of(
            "#",
            "# ----------",
            "# TODO",
            "# note %d",
            "# step %d",
            "## Part %d",
            "# %d. try again",
            "#%d is fixed",
            "# %2$s",
            "# %2$s deployed",
            "# %2$s 09:30 standup",
            "#sleep %d",
            "sleep %d",
            "kill 41%03d",
            "git commit -m 'wip %d'",
            "date -d @1700000%03d",
            "journalctl --since '%2$s 08:00:00'");

    @Test
    void noSliceOfTheCorpusIsRefusedOrWarnedOf() throws IOException {
        List<String> corpus = Needs.reference("corpus/nl2bash.txt");
        var random = new Random(24);
        try (FileSystem memory = Jimfs.newFileSystem(Configuration.unix())) {
            HistoryFile file = HistoryFile.of(memory.getPath("/history"));
            for (int i = 0; i < SLICES; i++) {
                List<String> slice = slice(corpus, random);
                Files.write(file.path(), slice);
                assertThat(file.read(History.empty()).get().result().warnings())
                        .as("%s", slice)
                        .isEmpty();
                assertThat(file.removeDuplicates().swap()).as("%s", slice).isEmpty();
                assertThat(file.append(History.of("ls"), 1).get().warnings())
                        .as("%s", slice)
                        .isEmpty();
            }
        }
    }

    private static List<String> slice(List<String> corpus, Random random) {
        int length = 3 + random.nextInt(List.of(10, 60, 400).get(random.nextInt(3)));
        int next = random.nextInt(corpus.size() - length);
        double repeats = random.nextDouble() * random.nextInt(2);
        double mixed = random.nextDouble() * random.nextInt(3) / 3;
        String habit = MIXED_IN.get(random.nextInt(MIXED_IN.size()));
        var lines = new ArrayList<String>();
        for (int uses = 1; lines.size() < length; ) {
            if (random.nextDouble() < mixed) {
                String template = random.nextInt(5) > 0 ? habit : MIXED_IN.get(random.nextInt(MIXED_IN.size()));
                lines.add(template.formatted(uses, LocalDate.of(2026, 1, 1).plusDays(uses++)));
            } else {
                boolean again = !lines.isEmpty() && random.nextDouble() < repeats;
                lines.add(
                        again
                                ? lines.get(lines.size() - 1 - random.nextInt(Math.min(lines.size(), 4)))
                                : corpus.get(next++));
            }
        }
        return lines;
    }
}
