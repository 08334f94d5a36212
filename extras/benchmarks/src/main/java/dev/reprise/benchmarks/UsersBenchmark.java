package dev.reprise.benchmarks;

import dev.reprise.Expansion;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.UserHistory;
import dev.reprise.io.HistoryFile;
import dev.reprise.parser.Syntax;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Times a user's {@code enter} beside {@code SharedHistory.update} with {@code enter}, and weighs an idle user. */
public final class UsersBenchmark {
    private static final int SIZE = 1_000_000;
    private static final int LINES = 100_000;
    private static final int MOST_USERS = 10_000;
    private static final int WARM_UP = 5;
    private static final int RUNS = 41;

    private final History<Object> start;

    private UsersBenchmark(History<Object> start) {
        this.start = start;
    }

    /** One person's way to enter a line. */
    private interface Typist {
        Expansion enter(String line);
    }

    /** Gives one more typist on a history each time. */
    private interface Console extends Function<SharedHistory<Object>, Typist> {
        Console SHARED =
                shared -> line -> shared.update(h -> h.enter(line, Syntax.BASH)).result();

        Console USERS = shared -> {
            UserHistory<Object> user = shared.forUser();
            return line -> user.enter(line, Syntax.BASH).result();
        };
    }

    public static void main(String[] arguments) throws IOException {
        Data.write(SIZE);
        History<Object> history =
                HistoryFile.of(Data.file(SIZE)).read(History.empty()).get().history();
        System.out.println(ManagementFactory.getRuntimeMXBean().getInputArguments() + "\n");
        System.out.println("| Line | Limit | Users | `update` | `UserHistory` | Ratio |\n|---|---|--:|--:|--:|--:|");
        for (History<Object> start : List.of(history, history.stifle(SIZE).history())) {
            new UsersBenchmark(start).printRows();
        }
        var shared = SharedHistory.of(history);
        double idle = Footprint.of(
                () -> Stream.generate(shared::forUser).limit(MOST_USERS).toArray());
        System.out.println("\nAn idle user: " + Table.figure(idle / MOST_USERS) + " B");
        double[] scans = new double[WARM_UP + RUNS];
        Arrays.setAll(scans, run -> {
            long begin = System.nanoTime();
            shared.forUser(entry -> entry.data().contains("nobody")).enter("!!", Syntax.BASH);
            return System.nanoTime() - begin;
        });
        System.out.println("`!!` of a user who owns none of the past: " + Table.time(warmMedian(scans)));
    }

    private void printRows() {
        for (int users : new int[] {1, 100, MOST_USERS}) {
            print("plain", users, console -> inTurn(console, users, false));
            print("`!!`", users, console -> inTurn(console, users, true));
        }
        print("`!!` after 100,000 from others", MOST_USERS, this::afterOthers);
    }

    /** The two take turns, so that both meet the same machine. */
    private void print(String line, int users, ToDoubleFunction<Console> work) {
        double[] shared = new double[WARM_UP + RUNS];
        double[] own = new double[WARM_UP + RUNS];
        double[] ratios = new double[WARM_UP + RUNS];
        for (int run = 0; run < shared.length; run++) {
            shared[run] = work.applyAsDouble(Console.SHARED);
            own[run] = work.applyAsDouble(Console.USERS);
            ratios[run] = own[run] / shared[run];
        }
        System.out.printf(
                "| %s | %s | %,d | %s | %s | %s |%n",
                line,
                start.limit().isEmpty() ? "none" : "full",
                users,
                Table.time(warmMedian(shared)),
                Table.time(warmMedian(own)),
                Table.figure(warmMedian(ratios)));
    }

    private double inTurn(Console console, int users, boolean refers) {
        return nanosOfEach(join(SharedHistory.of(start), console, users), LINES, refers);
    }

    private double afterOthers(Console console) {
        var shared = SharedHistory.of(start);
        Typist[] waiting = join(shared, console, MOST_USERS);
        nanosOfEach(join(shared, console, 100), LINES, false);
        return nanosOfEach(waiting, MOST_USERS, true);
    }

    /** Each has entered a line. */
    private Typist[] join(SharedHistory<Object> shared, Console console, int users) {
        Typist[] all = Stream.generate(() -> console.apply(shared)).limit(users).toArray(Typist[]::new);
        nanosOfEach(all, users, false);
        return all;
    }

    private double nanosOfEach(Typist[] typists, int lines, boolean refers) {
        long begin = System.nanoTime();
        for (int i = 0; i < lines; i++) {
            if (typists[i % typists.length].enter(refers ? "!!" : Data.PLAIN) instanceof Expansion.Failed failed) {
                throw new IllegalStateException(failed.text());
            }
        }
        return (double) (System.nanoTime() - begin) / lines;
    }

    private static double warmMedian(double[] readings) {
        return Table.median(Arrays.copyOfRange(readings, WARM_UP, readings.length));
    }
}
