package dev.reprise.cli;

import dev.reprise.Entry;
import dev.reprise.Expansion;
import dev.reprise.History;
import dev.reprise.Secrets;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.io.Journal;
import dev.reprise.jline.SecretHandling;
import dev.reprise.jline.internal.SecretGuard;
import dev.reprise.jline.internal.SecretGuard.Kept;
import dev.reprise.parser.Syntax;
import io.vavr.control.Option;
import java.time.Instant;

/** Expands and stores the lines that no line reader does: those of a pipe, and of {@code history -s}. */
final class Recorder {
    private final SharedHistory<Object> shared;
    private final Option<SecretGuard> guard;

    Recorder(SharedHistory<Object> shared, Option<SecretHandling> secrets) {
        this.shared = shared;
        this.guard = secrets.map(handling -> new SecretGuard(shared, Secrets.common(), handling));
    }

    Expansion enter(String typed, Syntax syntax) {
        History<Object> before = shared.snapshot();
        Step<Object, Expansion> step = before.expand(typed, syntax);
        Option<Expansion.Failed> refusal =
                guard.flatMap(it -> it.refusal(typed, step.result(), before, Option.none(), syntax, false));
        if (refusal.isDefined()) {
            return refusal.get();
        }
        String line = step.result().text();
        boolean stores = !(step.result() instanceof Expansion.Failed) && !line.isEmpty();
        Option<Kept> kept = stores ? admit(line) : Option.none();
        // What a dropped or masked line searched for or substituted may be its secret.
        if (!stores || kept.exists(it -> it.line().equals(line))) {
            shared.compareAndSet(before, step.history());
        }
        kept.forEach(this::add);
        return step.result();
    }

    void store(String line) {
        admit(line).forEach(this::add);
    }

    private Option<Kept> admit(String line) {
        return guard.fold(() -> Option.some(new Kept(line, false)), it -> it.admit(line));
    }

    private void add(Kept kept) {
        Entry<Object> entry = Entry.of(kept.line(), Instant.now());
        if (kept.inMemoryOnly()) {
            Journal.of(shared).addInMemoryOnly(entry);
        } else {
            shared.update(history -> history.add(entry));
        }
    }
}
