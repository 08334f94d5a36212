package dev.reprise.jline.internal;

import static dev.reprise.internal.CoreInternals.core;

import dev.reprise.Expansion;
import dev.reprise.Explanation;
import dev.reprise.History;
import dev.reprise.Query;
import dev.reprise.Secrets;
import dev.reprise.SharedHistory;
import dev.reprise.UserHistory;
import dev.reprise.internal.ids.Origin;
import dev.reprise.internal.storage.Storage;
import dev.reprise.jline.SecretHandling;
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

    /** What is added in place of a line. */
    public record Kept(String line, boolean inMemoryOnly) {}

    private final SharedHistory<?> shared;
    private final Secrets rules;
    private final SecretHandling handling;
    private final WithheldSecrets withheld;
    private DroppedLines dropped = DroppedLines.NONE;
    private String lastKept = "";
    /** A file does not say which stars are masks, so all are but those of these lines. */
    private Set<String> ownStars = HashSet.empty();

    public SecretGuard(SharedHistory<?> shared, Secrets rules, SecretHandling handling) {
        this.shared = shared;
        this.rules = rules;
        this.handling = handling;
        this.withheld = new WithheldSecrets(rules, shared);
    }

    /** For a line that is about to be added. None if it is dropped. */
    public Option<Kept> admit(String line) {
        History<?> history = shared.snapshot();
        String masked = rules.mask(line);
        boolean hasSecret = !masked.equals(line);
        if (hasSecret && handling == SecretHandling.DROP) {
            dropped = dropped.with(line, masked, rules.spansIn(line));
            return Option.none();
        }
        withheld.catchUpWith(core().storage(history));
        if (hasSecret && handling == SecretHandling.KEEP_IN_MEMORY) {
            withheld.addFrom(line);
        }
        lastKept = handling == SecretHandling.MASK ? masked : line;
        if (lastKept.contains(MASK)) {
            boolean areOwn = lastKept.equals(line) && hasOwnStars(line, history);
            ownStars = areOwn ? ownStars.add(line) : ownStars.remove(lastKept);
        }
        dropped = dropped.before(core().storage(history).nextSerial());
        return Option.some(new Kept(lastKept, withheld.areIn(lastKept)));
    }

    /** For a line that is to replace that of an entry, which may have been saved already. None if the entry must stay as it is. */
    public Option<String> admitInPlace(String line, History<?> history, int offset) {
        Storage<?> storage = core().storage(history);
        withheld.catchUpWith(storage);
        if (handling == SecretHandling.KEEP_IN_MEMORY && storage.origin(offset).kind() == Origin.Kind.IN_MEMORY) {
            withheld.addFrom(line);
            return Option.some(line);
        }
        String masked = rules.mask(line);
        return Option.when((handling != SecretHandling.DROP || masked.equals(line)) && !withheld.areIn(masked), masked);
    }

    /** The error for the first reference that would pass a dropped line, or run a mask that is not shown first. */
    public <D> Option<Expansion.Failed> refusal(
            String typed,
            Expansion expansion,
            History<D> history,
            Option<UserHistory<D>> user,
            Syntax syntax,
            boolean isShownFirst) {
        if (expansion instanceof Expansion.Unchanged) {
            return Option.none();
        }
        Explanation explanation =
                user.fold(() -> history.explain(typed, syntax), one -> core().explain(one, history, typed, syntax));
        int newest = user.fold(
                () -> history.size() - 1, one -> core().ownLines(one, history).back(1));
        boolean runs = !isShownFirst && expansion.toRun().isDefined();
        List<Event> events = syntax.parse(typed)
                .segments()
                .flatMap(segment ->
                        segment instanceof Segment.Reference reference ? List.of(reference.event()) : List.empty());
        return explanation
                .traces()
                .iterator()
                .zipWith(
                        events,
                        (trace, event) -> passesDropped(trace, event, history, newest)
                                .orElse(() -> runs ? runsMask(trace) : Option.none())
                                .map(why -> new Expansion.Failed(
                                        trace.reference().text() + ": " + why,
                                        Expansion.Reason.EVENT_NOT_FOUND,
                                        trace.reference())))
                .flatMap(failure -> failure)
                .headOption();
    }

    private Option<String> passesDropped(Explanation.Trace trace, Event event, History<?> history, int newest) {
        long serial = trace.number()
                .flatMap(history::offsetOf)
                .fold(
                        () -> Long.MIN_VALUE,
                        offset -> core().storage(history).firstId(offset).serial());
        // The last line may have been ignored as a repeat, and then the newest entry stands for it.
        boolean isLastLine = !dropped.includeLastLine()
                && trace.number().contains(history.base() + newest)
                && trace.stages().head().text().equals(lastKept);
        return Option.when(
                !isLastLine && dropped.arePassed(event, serial),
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

    /** They are not where a secret would be, and no word with them can have come from an entry with a mask. */
    private boolean hasOwnStars(String line, History<?> history) {
        Set<String> words = starredWords(line);
        return ownStars.contains(line)
                || (!rules.foundIn(line.replace(MASK, "m4deUp"))
                        && history.find(Query.substring(MASK))
                                .map(hit -> hit.entry().line())
                                .forAll(entry -> ownStars.contains(entry)
                                        || !starredWords(entry).exists(words::contains)));
    }

    private static Set<String> starredWords(String line) {
        return HashSet.of(line.split("\\s+", -1)).filter(word -> word.contains(MASK));
    }
}
