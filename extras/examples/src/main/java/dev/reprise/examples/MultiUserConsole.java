package dev.reprise.examples;

import dev.reprise.Entry;
import dev.reprise.Expansion;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.Timeline;
import dev.reprise.parser.Syntax;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** One thread a user. Each has a history of their own with undo, and all write to one log without a lock. */
public final class MultiUserConsole {
    private final SharedHistory<String> log = SharedHistory.of(History.of("help"));

    public static void main(String[] arguments) {
        run().forEach(entry -> System.out.println(entry.data().getOrElse("system") + ": " + entry.line()));
    }

    static History<String> run() {
        var console = new MultiUserConsole();
        History<String> common = console.log.snapshot();
        ExecutorService threads = Executors.newCachedThreadPool();
        CompletableFuture.allOf(
                        CompletableFuture.runAsync(
                                () -> console.serve("ops", common, "deploy web", "rollback web", "undo", "^web^db^"),
                                threads),
                        CompletableFuture.runAsync(
                                () -> console.serve("audit", common, "!! status", "!nosuch"), threads))
                .join();
        threads.shutdown();
        return console.log.snapshot();
    }

    private void serve(String user, History<String> common, String... typed) {
        Timeline<String> timeline = Timeline.of(common);
        for (String line : typed) {
            if (line.equals("undo")) {
                timeline = timeline.undo();
                continue;
            }
            Step<String, Expansion> step = timeline.current().enter(line, Syntax.BASH);
            if (step.result() instanceof Expansion.Failed failed) {
                System.out.println(failed.render(line));
            } else {
                timeline = timeline.commit(step.history());
                Entry<String> entry =
                        Entry.of(step.result().text(), Instant.now()).withData(user);
                log.update(history -> history.add(entry));
            }
        }
    }
}
