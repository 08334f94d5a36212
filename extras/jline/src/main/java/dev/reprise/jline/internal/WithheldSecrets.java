package dev.reprise.jline.internal;

import static dev.reprise.internal.CoreInternals.core;

import dev.reprise.Secrets;
import dev.reprise.SharedHistory;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.ids.Origin;
import dev.reprise.internal.storage.Storage;
import dev.reprise.parser.Span;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * One prompt's view of the secrets that a history has had in memory only, whoever added them. An edit or a reference can move
 * one to where no rule finds it.
 */
final class WithheldSecrets {
    /** A fork has its parent's entries, so the prompts on both withhold the same. */
    private static final class OfAllPrompts {
        final Set<WithheldText> texts = ConcurrentHashMap.newKeySet();
    }

    private final Secrets rules;
    private final Set<WithheldText> ofAllPrompts;
    /** The newest entry that has been looked at. */
    private Option<EntryId> lastSeen = Option.none();

    WithheldSecrets(Secrets rules, SharedHistory<?> shared) {
        this.rules = rules;
        this.ofAllPrompts = core().forks(shared).common(OfAllPrompts.class, OfAllPrompts::new).texts;
    }

    boolean areIn(String line) {
        String text = unquoted(line);
        return ofAllPrompts.stream().anyMatch(secret -> secret.isIn(text));
    }

    /** Adds those of a line that is in memory only. If it has none that is known, all of it is one. */
    void addFrom(String line) {
        List<Span> found = rules.spansIn(line);
        for (Span span : found.isEmpty() && !areIn(line) ? List.of(new Span(0, line)) : found) {
            String before = unquoted(" " + line.substring(Math.max(span.start() - 2, 0), span.start()));
            String text = unquoted(span.text());
            // A mask takes too much where a sign may end the secret, so what comes before the sign may be all of it.
            List.of(text, found.isEmpty() ? text : text.replaceFirst("(?s)(?<=.{4})[,;&|<>@].*", ""))
                    .reject(String::isBlank)
                    .forEach(each -> ofAllPrompts.add(new WithheldText(each, before.charAt(before.length() - 1))));
        }
    }

    /** Adds those of the entries that have come since it last looked, since an application can add some too. */
    void catchUpWith(Storage<?> storage) {
        int from =
                storage.lineage().hadInMemoryOnly() ? lastSeen.fold(() -> -1, storage::offsetOf) + 1 : storage.size();
        Iterator.range(from, storage.size())
                .filter(offset -> storage.origin(offset).kind() == Origin.Kind.IN_MEMORY)
                .forEach(offset -> addFrom(storage.get(offset).line()));
        lastSeen = Option.when(storage.size() > 0, () -> storage.id(storage.size() - 1));
    }

    /** So that a secret is known again in other quoting. */
    private static String unquoted(String text) {
        return text.replace("'", "").replace("\"", "").replace("\\", "");
    }
}
