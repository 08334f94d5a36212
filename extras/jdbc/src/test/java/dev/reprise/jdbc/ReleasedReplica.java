package dev.reprise.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.Journal;
import dev.reprise.io.Store;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** A program for the jars of any release from 0.2.0. It takes a command on each line, pushes, pulls, and prints its history. */
final class ReleasedReplica {
    private ReleasedReplica() {}

    public static void main(String[] arguments) throws IOException {
        Store<Integer> store = JdbcStore.of(new DriverManagerDataSource(arguments[0]), "test")
                .withData(n -> n.toString(), Integer::valueOf);
        SharedHistory<Integer> shared = SharedHistory.of(History.empty());
        Journal<Integer> journal = Journal.of(shared);
        System.out.println(JdbcStore.class.getProtectionDomain().getCodeSource().getLocation());
        var commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String command; (command = commands.readLine()) != null; ) {
            String[] words = command.split(" ", -1);
            switch (words[0]) {
                case "type" -> shared.update(history -> history.add(words[1]));
                case "edit" ->
                    shared.update(history ->
                            history.updateLast(entry -> entry.line().equals(words[1]), entry -> Entry.of(words[2])));
                case "delete" ->
                    store.removeIf(entry -> entry.line().equals(words[1])).get();
                case "cut" -> store.truncate(Integer.parseInt(words[1])).get();
                default -> {}
            }
            journal.push(store).get();
            journal.pull(store).get();
            System.out.println(String.join(
                    " ", shared.snapshot().stream().map(ReleasedReplica::show).toList()));
        }
    }

    static String show(Entry<Integer> entry) {
        return entry.line()
                + entry.time().fold(() -> "", time -> "@" + time)
                + entry.data().fold(() -> "", data -> "=" + data);
    }
}
