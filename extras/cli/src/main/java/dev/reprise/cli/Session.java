package dev.reprise.cli;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.Timeline;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Report;
import dev.reprise.io.SyncPosition;
import dev.reprise.io.Synced;
import dev.reprise.io.Warning;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The state of the loop: its history, the changes that can be undone, and how far each file is synced. */
final class Session {
    final SharedHistory<Object> shared = SharedHistory.of(History.empty());
    final Option<HistoryFile> file;
    private final Console console;
    private final Map<Path, SyncPosition> positions = new HashMap<>();

    /** Its current state is the one before the line that is being obeyed. */
    private Timeline<Object> timeline = Timeline.of(shared.snapshot());

    /** The entries that came from files: as in bash, an append leaves them out. */
    private SyncPosition loaded = SyncPosition.start();

    Session(RepriseCommand command) {
        this.console = command.console;
        this.file = Option.of(command.path).map(command::file);
    }

    void load() {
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
        exchange(target, target.push(shared.snapshot(), position(target)));
    }

    void pull(HistoryFile source) {
        Step<Object, Synced> step = exchange(source, source.pull(shared.snapshot(), position(source)));
        took(step.history(), step.result().report().read());
    }

    void read(HistoryFile source) {
        Step<Object, Report> step = Problem.unless(source.read(shared.snapshot()));
        took(step.history(), console.warn(step.result()).read());
        skipContent(source, History.empty());
    }

    void write(HistoryFile target) {
        warn(Problem.unless(target.write(shared.snapshot())));
        skipContent(target, shared.snapshot());
    }

    private Step<Object, Synced> exchange(HistoryFile with, Either<FileError, Step<Object, Synced>> outcome) {
        Step<Object, Synced> step = Problem.unless(outcome);
        positions.put(key(with), step.result().position());
        warn(step.result().report());
        return step;
    }

    private void took(History<Object> history, int count) {
        shared.update(old -> new Step<>(history, true));
        History<Object> taken = history.stifle(count).history();
        loaded = loaded.withSaved(taken);
        positions.replaceAll((path, position) -> position.withSaved(taken));
    }

    /** Notes that a file's present content is known, and that it holds a history. */
    private void skipContent(HistoryFile known, History<Object> saved) {
        known.pull(History.empty(), position(known))
                .forEach(step ->
                        positions.put(key(known), step.result().position().withSaved(saved)));
    }

    /** Every typed line has a time, so a file without times would warn at each one. */
    private void warn(Report report) {
        report.warnings()
                .reject(warning -> warning.kind() == Warning.Kind.TIMES_DROPPED)
                .forEach(warning -> console.problem("warning: " + warning.message()));
    }

    private SyncPosition position(HistoryFile of) {
        return positions.getOrDefault(key(of), loaded);
    }

    private static Path key(HistoryFile of) {
        return of.path().toAbsolutePath().normalize();
    }
}
