package dev.reprise.testing.gnu;

import static dev.reprise.testing.support.Libhistory.command;
import static dev.reprise.testing.support.Libhistory.readable;
import static dev.reprise.testing.support.Libhistory.words;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.HistoryFile;
import dev.reprise.testing.support.Libhistory;
import io.vavr.collection.Iterator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** Sequences of file operations against the installed libhistory, each side on a file of its own. */
@AddLifecycleHook(NeedsLibhistory.class)
class FileDifferentialTest {
    enum Kind {
        ADD,
        WRITE,
        APPEND,
        TRUNCATE,
        READ,
        READ_RANGE
    }

    record FileStep(Kind kind, String line, int m, int n) {}

    @Provide
    Arbitrary<List<FileStep>> steps() {
        Arbitrary<Integer> small = Arbitraries.integers().between(0, 5);
        return Combinators.combine(
                        Arbitraries.of(Kind.class), Arbitraries.of("a", "b c", " é", "#x", "\t"), small, small)
                .as(FileStep::new)
                .list()
                .ofMaxSize(12);
    }

    @Property(seed = "5", tries = 300)
    void filesMatch(@ForAll("steps") List<FileStep> steps, @ForAll boolean dated) throws Exception {
        Path theirs = Files.createTempFile("gnu", "");
        Path ours = Files.createTempFile("reprise", "");
        try {
            HistoryFile file = HistoryFile.of(ours).withTimestamps(dated);
            History<Object> history = History.empty();
            var script = new ArrayList<>(List.of(dated ? "timestamps" : "toEnd"));
            boolean stampLost = false;
            for (FileStep step :
                    Iterator.concat(Iterator.range(1, 4).map(i -> new FileStep(Kind.ADD, "line " + i, i, 0)), steps)) {
                if (stampLost) {
                    break;
                }
                switch (step.kind) {
                    case ADD -> {
                        history = history.add(Entry.of(step.line, Instant.ofEpochSecond(100 + step.m)))
                                .history();
                        script.addAll(List.of(command("add", step.line), command("stamp", "#" + (100 + step.m))));
                    }
                    case WRITE -> {
                        file.write(history).get();
                        script.add(command("write", theirs));
                    }
                    case APPEND -> {
                        file.append(history, step.n).get();
                        script.add(command("append", step.n, theirs));
                    }
                    case TRUNCATE -> {
                        // GNU cuts off the stamp of the first entry that it keeps; from here the two would part.
                        stampLost = dated
                                && step.n > 0
                                && step.n
                                        <= file.read(History.empty())
                                                .get()
                                                .history()
                                                .size();
                        file.truncate(step.n).get();
                        script.add(command("truncate", step.n, theirs));
                    }
                    case READ -> {
                        history = file.read(history).get().history();
                        script.add(command("read", 0, -1, theirs));
                    }
                    case READ_RANGE -> {
                        history = file.readRange(history, step.m, step.n).get().history();
                        script.add(command("read", step.m, asGnuReadsIt(step.m, step.n, dated), theirs));
                    }
                }
            }
            script.addAll(List.of("toEnd", "times", "state"));
            List<String> answers = Libhistory.run(script);
            assertThat(readable("1 " + history.size() + " - "
                            + words(history.entries().toArray())))
                    .isEqualTo(readable(answers.get(script.size() - 1)));
            if (dated) {
                assertThat(words(history.entries().stream()
                                .map(e -> e.time().get().getEpochSecond())
                                .toArray()))
                        .isEqualTo(answers.get(script.size() - 2));
            }
            assertThat(Files.readString(ours).replaceFirst(stampLost ? "^#\\d+\n" : "^", ""))
                    .isEqualTo(Files.readString(theirs));
        } finally {
            Files.delete(theirs);
            Files.delete(ours);
        }
    }

    /** Where the library departs from its manual, asks it for what the manual promises. */
    private static int asGnuReadsIt(int from, int to, boolean dated) {
        return to < from ? -1 : to == from && dated ? to + 1 : to;
    }
}
