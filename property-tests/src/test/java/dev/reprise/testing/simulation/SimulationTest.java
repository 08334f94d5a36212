package dev.reprise.testing.simulation;

import static org.junit.jupiter.api.Assertions.assertAll;

import com.zaxxer.hikari.HikariDataSource;
import dev.reprise.testing.support.MemoryStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded scenarios of saving, checked against {@link Rules}. docs/testing.md has the long runs. */
class SimulationTest {
    private static final long FIRST_SEED = Long.getLong("reprise.seed", 1);

    private static final int MOST_FAILURES = 5;

    @Test
    void storesInMemoryKeepTheRules() throws Exception {
        run(
                Integer.getInteger("reprise.scenarios", 1000),
                () -> List.of(
                        Place.ofRows(new MemoryStore<>(), true),
                        Place.ofRows(new MemoryStore<>(), false),
                        Place.ofRows(new MemoryStore<>(), true)));
    }

    @Test
    void filesAndSqliteKeepTheRules(@TempDir Path folder) throws Exception {
        var names = new AtomicInteger();
        try (var pool = new HikariDataSource()) {
            pool.setJdbcUrl("jdbc:sqlite:" + folder.resolve("history.db") + "?synchronous=OFF");
            pool.setMaximumPoolSize(1);
            run(Integer.getInteger("reprise.realScenarios", 40), () -> {
                Path files = Files.createDirectory(folder.resolve("" + names.incrementAndGet()));
                return List.of(
                        Place.ofFile(files.resolve("history")),
                        Place.ofDatabase(pool, "" + names),
                        Place.ofFile(files.resolve("fish_history")));
            });
        }
    }

    /** With one store, restores are frequent enough to matter. */
    @Test
    void aDatabaseAloneKeepsTheRules() throws Exception {
        var names = new AtomicInteger();
        try (var pool = new HikariDataSource()) {
            pool.setJdbcUrl("jdbc:sqlite::memory:");
            pool.setMaximumPoolSize(1);
            run(
                    2 * Integer.getInteger("reprise.realScenarios", 40),
                    () -> List.of(Place.ofDatabase(pool, "" + names.incrementAndGet())));
        }
    }

    private static void run(int scenarios, Callable<List<Place>> places) throws Exception {
        var failures = new ArrayList<AssertionError>();
        for (long seed = FIRST_SEED; seed < FIRST_SEED + scenarios && failures.size() < MOST_FAILURES; seed++) {
            List<Step> steps = Step.scenario(seed);
            if (failureOf(steps, places).isPresent()) {
                List<Step> fewest = shrink(steps, places);
                Throwable failure = failureOf(fewest, places).get();
                failures.add(new AssertionError(
                        "seed " + seed + ": " + failure.getMessage() + "\n"
                                + fewest.stream().map(step -> "  " + step).collect(Collectors.joining("\n")),
                        failure));
            }
        }
        assertAll(failures.stream().map(failure -> () -> {
            throw failure;
        }));
    }

    private static Optional<Throwable> failureOf(List<Step> steps, Callable<List<Place>> places) throws Exception {
        var simulation = new Simulation(places.call());
        try {
            steps.forEach(simulation::take);
            return Optional.empty();
        } catch (AssertionError | RuntimeException failure) {
            return Optional.of(failure);
        }
    }

    /** Leaves out steps, and parts of updates, for as long as the scenario still fails. */
    private static List<Step> shrink(List<Step> steps, Callable<List<Place>> places) throws Exception {
        List<Step> fewest = steps;
        for (int index = steps.size() - 1; index >= 0; index--) {
            Step step = fewest.get(index);
            for (int op = -1; op < step.ops().size(); op++) {
                var fewer = new ArrayList<>(fewest);
                fewer.remove(index);
                if (op >= 0) {
                    var ops = new ArrayList<>(step.ops());
                    ops.remove(op);
                    fewer.add(index, step.with(ops));
                }
                if (failureOf(fewer, places).isPresent()) {
                    fewest = fewer;
                    break;
                }
            }
        }
        return fewest.equals(steps) ? steps : shrink(fewest, places);
    }
}
