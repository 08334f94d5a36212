package dev.reprise.cli;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.Timeline;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.io.Report;
import dev.reprise.io.Warning;
import io.vavr.collection.List;
import io.vavr.control.Either;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.nio.file.Files;
import java.nio.file.Path;

/** The state of the loop: its history, the changes that can be undone, and its files. */
final class Session {
    final SharedHistory<Object> shared = SharedHistory.of(History.empty());
    final Option<HistoryFile> file;
    final Recorder recorder;
    private final Console console;
    private final Journal<Object> journal = Journal.of(shared);

    /** Its current state is the one before the line that is being obeyed. */
    private Timeline<Object> timeline = Timeline.of(shared.snapshot());

    private List<Path> used = List.empty();

    Session(RepriseCommand command) {
        this.console = command.console;
        this.file = Option.of(command.path).map(command::file);
        this.recorder = new Recorder(shared, Option.of(command.secrets));
    }

    void load() {
        // Saving nothing tells what would keep a missing file from being made.
        file.filter(own -> !Files.exists(own.path())).forEach(own -> Problem.unless(own.append(History.empty(), 0)));
        file.forEach(this::pull);
        timeline = Timeline.of(shared.snapshot());
    }

    /** Ends a line, as a step of its own for undo or as part of the last, and saves it. */
    void finishLine(boolean isChange) {
        History<Object> now = shared.snapshot();
        if (!now.equals(timeline.current())) {
            timeline = isChange ? timeline.commit(now) : timeline.amend(now);
            save();
        }
    }

    /** Takes the line that is being obeyed back out of the history. */
    void unstore() {
        shared.update(history -> new Step<>(timeline.current(), true));
    }

    void travel(String undoOrRedo) {
        boolean back = undoOrRedo.equals("undo");
        boolean possible = back ? timeline.canUndo() : timeline.canRedo();
        timeline = back ? timeline.undo() : timeline.redo();
        unstore();
        if (!possible) {
            throw new Problem("nothing to " + undoOrRedo);
        }
    }

    /** Says whether all is saved. What is not stays unsaved, and goes with the next line. */
    boolean save() {
        try {
            file.forEach(this::push);
            return true;
        } catch (Problem problem) {
            console.problem("not saved: " + problem.getMessage());
            return false;
        }
    }

    void push(HistoryFile target) {
        done(target, journal.push(target));
    }

    /** As in bash, the lines of a file that is new to the session come after those so far, and not before. */
    void pull(HistoryFile source) {
        boolean isNew = !shared.snapshot().isEmpty()
                && Files.exists(source.path())
                && !used.exists(other ->
                        Try.of(() -> Files.isSameFile(other, source.path())).getOrElse(false));
        done(source, isNew ? journal.read(source, entry -> true) : journal.pull(source));
    }

    void read(HistoryFile source) {
        done(source, journal.read(source, entry -> true));
    }

    void write(HistoryFile target) {
        done(target, journal.write(target));
    }

    /** Every typed line has a time, so a file without times would warn at each one. */
    private void done(HistoryFile with, Either<FileError, Report> outcome) {
        used = outcome.isRight() && !used.contains(with.path()) ? used.prepend(with.path()) : used;
        Problem.unless(outcome)
                .warnings()
                .reject(warning -> warning.kind() == Warning.Kind.TIMES_DROPPED)
                .forEach(warning ->
                        console.problem("warning: " + Problem.withFlags(warning.message(), warning.cause())));
    }
}
