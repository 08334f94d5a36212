package dev.reprise.internal.guard;

import static dev.reprise.internal.saving.CoreInternals.core;

import dev.reprise.Expansion;
import dev.reprise.Explanation;
import dev.reprise.History;
import dev.reprise.Query;
import dev.reprise.Secrets;
import dev.reprise.internal.storage.Origin;
import dev.reprise.internal.storage.Storage;
import dev.reprise.parser.Event;
import dev.reprise.parser.Segment;
import dev.reprise.parser.Syntax;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;

/** Says what becomes of each line of one prompt, and which references must not run because of that. It belongs to that prompt's thread. */
public final class SecretGuard {
    static final String MASK = "***";

    public enum Handling {
        DROP,
        MASK,
        KEEP_IN_MEMORY
    }

    /** What is added in place of a line. */
    public record Kept(String line, boolean inMemoryOnly) {}

    private final Secrets rules;
    private final Handling handling;
    private DroppedLines dropped = DroppedLines.NONE;
    private WithheldSecrets withheld = WithheldSecrets.NONE;
    /** A file does not say which stars are masks, so all are but these, which the user wrote. */
    private Set<String> ownStars = HashSet.empty();

    public SecretGuard(Secrets rules, Handling handling) {
        this.rules = rules;
        this.handling = handling;
    }

    /** For a line that is about to be added to a history. None if it is dropped. */
    public Option<Kept> admit(String line, History<?> history) {
        Storage<?> storage = core().storage(history);
        String masked = rules.mask(line);
        boolean hasSecret = !masked.equals(line);
        if (hasSecret && handling == Handling.DROP) {
            dropped = dropped.with(masked);
            return Option.none();
        }
        withheld = withheld.catchingUpWith(storage, rules);
        if (hasSecret && handling == Handling.KEEP_IN_MEMORY) {
            withheld = withheld.with(line, rules);
        }
        String kept = handling == Handling.MASK ? masked : line;
        if (kept.contains(MASK)) {
            ownStars = kept.equals(line) && hasOwnStars(line, history) ? ownStars.add(kept) : ownStars.remove(kept);
        }
        // A repeat may be ignored, and then the entry before stands for it.
        int newest = storage.size() - 1;
        boolean repeats = newest >= 0 && storage.get(newest).line().equals(kept);
        dropped = dropped.before(repeats ? storage.firstId(newest).serial() : storage.nextSerial());
        return Option.some(new Kept(kept, withheld.areIn(kept)));
    }

    /** For a line that is to replace that of an entry, which may have been saved already. None if the entry must stay as it is. */
    public Option<String> admitInPlace(String line, History<?> history, int offset) {
        Storage<?> storage = core().storage(history);
        withheld = withheld.catchingUpWith(storage, rules);
        if (handling == Handling.KEEP_IN_MEMORY && storage.origin(offset).kind() == Origin.Kind.IN_MEMORY) {
            withheld = withheld.with(line, rules);
            return Option.some(line);
        }
        String masked = rules.mask(line);
        return Option.when((handling != Handling.DROP || masked.equals(line)) && !withheld.areIn(masked), masked);
    }

    /** The error for the first reference that would pass a dropped line, or run a mask that is not shown first. */
    public Option<Expansion.Failed> refusal(String typed, History<?> history, Syntax syntax, boolean isShownFirst) {
        Explanation explanation = history.explain(typed, syntax);
        boolean runs = !isShownFirst && explanation.expansion().toRun().isDefined();
        List<Event> events = syntax.parse(typed)
                .segments()
                .flatMap(segment ->
                        segment instanceof Segment.Reference reference ? List.of(reference.event()) : List.empty());
        return explanation
                .traces()
                .iterator()
                .zipWith(
                        events,
                        (trace, event) -> passesDropped(trace, event, history)
                                .orElse(() -> runs ? runsMask(trace) : Option.none())
                                .map(why -> new Expansion.Failed(
                                        trace.reference().text() + ": " + why,
                                        Expansion.Reason.EVENT_NOT_FOUND,
                                        trace.reference())))
                .flatMap(failure -> failure)
                .headOption();
    }

    private Option<String> passesDropped(Explanation.Trace trace, Event event, History<?> history) {
        long serial = trace.number()
                .flatMap(history::offsetOf)
                .fold(
                        () -> Long.MIN_VALUE,
                        offset -> core().storage(history).firstId(offset).serial());
        return Option.when(
                dropped.arePassed(event, serial),
                dropped.includeLastLine() && event instanceof Event.Relative
                        ? "the last line was not kept, because it had a secret"
                        : "this would pass a line that was not kept, because it had a secret");
    }

    private Option<String> runsMask(Explanation.Trace trace) {
        String entry = trace.stages().head().text();
        boolean areOwn = entry.contains(MASK)
                ? trace.number().isEmpty() || ownStars.contains(entry)
                : trace.reference().text().contains(MASK);
        return Option.when(
                trace.stages().last().text().contains(MASK) && !areOwn,
                "the entry has " + MASK + " in place of a secret, so it was not run");
    }

    /** They are not where a secret would be, and the line is no entry that was recalled. */
    private boolean hasOwnStars(String line, History<?> history) {
        return ownStars.contains(line)
                || (!rules.foundIn(line.replace(MASK, "m4deUp"))
                        && !history.find(Query.prefix(line))
                                .exists(hit -> hit.entry().line().equals(line)));
    }
}
