package dev.reprise.jline.internal;

import static dev.reprise.internal.CoreInternals.core;
import static java.util.Objects.requireNonNull;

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
import dev.reprise.parser.Span;
import dev.reprise.parser.Syntax;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.concurrent.atomic.AtomicReference;

/** Says what becomes of each line of one prompt, and which references must not run because of that. It belongs to that prompt's thread. */
public final class SecretGuard {
    static final String MASK = "***";

    /** What is added in place of a line. */
    public record Kept(String line, boolean inMemoryOnly) {}

    private final SharedHistory<?> shared;
    private final Secrets rules;
    private final SecretHandling handling;
    private final WithheldSecrets withheld;
    private AtomicReference<TypedLines> typed = new AtomicReference<>(TypedLines.NONE);

    public SecretGuard(SharedHistory<?> shared, Secrets rules, SecretHandling handling) {
        this.shared = shared;
        this.rules = rules;
        this.handling = handling;
        this.withheld = new WithheldSecrets(rules, shared);
    }

    /** Goes on from what earlier prompts have seen of a user or a terminal, since a program may make a new one for each line. */
    public void follow(Object typist) {
        typed = TypedLines.of(shared, typist, typed);
    }

    /** For a line that is about to be added. None if it is dropped. */
    public Option<Kept> admit(String line) {
        History<?> history = shared.snapshot();
        String masked = rules.mask(line);
        boolean hasSecret = !masked.equals(line);
        if (hasSecret && handling == SecretHandling.DROP) {
            List<Span> secrets = rules.spansIn(line);
            typed.updateAndGet(lines -> lines.withDropped(lines.dropped().with(line, masked, secrets)));
            return Option.none();
        }
        withheld.catchUpWith(core().storage(history));
        if (hasSecret && handling == SecretHandling.KEEP_IN_MEMORY) {
            withheld.addFrom(line);
        }
        String kept = handling == SecretHandling.MASK ? masked : line;
        boolean areOwn = kept.contains(MASK) && kept.equals(line) && hasOwnStars(line, history);
        typed.updateAndGet(lines -> lines.withKept(kept, core().storage(history).nextSerial(), areOwn));
        return Option.some(new Kept(kept, withheld.areIn(kept)));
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
            String line,
            Expansion expansion,
            History<D> history,
            Option<UserHistory<D>> user,
            Syntax syntax,
            boolean isShownFirst) {
        if (expansion instanceof Expansion.Unchanged) {
            return Option.none();
        }
        Explanation explanation =
                user.fold(() -> history.explain(line, syntax), one -> core().explain(one, history, line, syntax));
        boolean runs = !isShownFirst && expansion.toRun().isDefined();
        List<Event> events = syntax.parse(line)
                .segments()
                .flatMap(segment ->
                        segment instanceof Segment.Reference reference ? List.of(reference.event()) : List.empty());
        return explanation
                .traces()
                .iterator()
                .zipWith(
                        events,
                        (trace, event) -> passesDropped(
                                        trace.number(),
                                        trace.stages().headOption().fold(() -> "", Explanation.Stage::text),
                                        event,
                                        history,
                                        user)
                                .orElse(() -> runs ? runsMask(trace) : Option.none())
                                .map(why -> new Expansion.Failed(
                                        trace.reference().text() + ": " + why,
                                        Expansion.Reason.EVENT_NOT_FOUND,
                                        trace.reference())))
                .flatMap(failure -> failure)
                .headOption();
    }

    /** Whether a word of the entry at an offset may be put on the line, as a reference such as {@code !-2:$} could. */
    public <D> boolean allowsWord(String word, int offset, History<D> history, Option<UserHistory<D>> user) {
        String entry = history.entries().get(offset).line();
        return passesDropped(Option.some(history.base() + offset), entry, Event.relative(1), history, user)
                        .isEmpty()
                && (!word.contains(MASK) || typed().ownStars().contains(entry));
    }

    private <D> Option<String> passesDropped(
            Option<Long> number, String entry, Event event, History<D> history, Option<UserHistory<D>> user) {
        DroppedLines dropped = typed().dropped();
        int newest = user.fold(
                () -> history.size() - 1, one -> core().ownLines(one, history).back(1));
        long serial = number.flatMap(history::offsetOf)
                .fold(
                        () -> Long.MIN_VALUE,
                        offset -> core().storage(history).firstId(offset).serial());
        // The last line may have been ignored as a repeat, and then the newest entry stands for it.
        boolean isLastLine = !dropped.includeLastLine()
                && number.contains(history.base() + newest)
                && entry.equals(typed().lastKept());
        return Option.when(
                !isLastLine && dropped.arePassed(event, serial),
                dropped.includeLastLine() && event instanceof Event.Relative
                        ? "the last line was not kept, because it had a secret"
                        : "this would pass a line that was not kept, because it had a secret");
    }

    private Option<String> runsMask(Explanation.Trace trace) {
        String entry = trace.stages().head().text();
        boolean areOwn = entry.contains(MASK)
                ? trace.number().isEmpty() || typed().ownStars().contains(entry)
                : trace.reference().text().contains(MASK);
        return Option.when(
                trace.stages().last().text().contains(MASK) && !areOwn,
                "the entry has " + MASK + " in place of a secret, so it was not run");
    }

    /** They are not where a secret would be, and no word with them can have come from an entry with a mask. */
    private boolean hasOwnStars(String line, History<?> history) {
        Set<String> words = starredWords(line);
        return typed().ownStars().contains(line)
                || (!rules.foundIn(line.replace(MASK, "m4deUp"))
                        && history.find(Query.substring(MASK))
                                .map(hit -> hit.entry().line())
                                .forAll(entry -> typed().ownStars().contains(entry)
                                        || !starredWords(entry).exists(words::contains)));
    }

    private TypedLines typed() {
        return requireNonNull(typed.get());
    }

    private static Set<String> starredWords(String line) {
        return HashSet.of(line.split("\\s+", -1)).filter(word -> word.contains(MASK));
    }
}
