package dev.reprise.internal.guard;

import dev.reprise.Secrets;
import dev.reprise.internal.storage.EntryId;
import dev.reprise.internal.storage.Origin;
import dev.reprise.internal.storage.Storage;
import dev.reprise.internal.storage.SubstringFinder;
import io.vavr.collection.HashSet;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;

/**
 * The secrets of the entries that are in memory only, whoever added them. An edit or a reference can move one to where no
 * rule finds it.
 *
 * @param lastSeen the newest entry that has been looked at
 */
record WithheldSecrets(Set<Secret> secrets, Option<EntryId> lastSeen) {
    static final WithheldSecrets NONE = new WithheldSecrets(HashSet.empty(), Option.none());

    /** A secret of fewer characters is a part of too many words by chance. */
    private static final int DISTINCTIVE = 6;

    /** @param before the character that it followed, as the p of {@code -p} */
    record Secret(String text, char before) {
        boolean isIn(String line) {
            var finder = new SubstringFinder(text);
            for (int at = finder.firstIn(line, 0); at >= 0; at = finder.firstIn(line, at + 1)) {
                char left = charAt(line, at - 1);
                boolean standsAlone = (left == before || !Character.isLetterOrDigit(left))
                        && !Character.isLetterOrDigit(charAt(line, at + text.length()));
                if (standsAlone || text.length() >= DISTINCTIVE) {
                    return true;
                }
            }
            return false;
        }
    }

    boolean areIn(String line) {
        return secrets.exists(secret -> secret.isIn(line));
    }

    /** With those of a line that is in memory only. If it has none that is known, all of it is one. */
    WithheldSecrets with(String line, Secrets rules) {
        List<Secret> found = rules.spansIn(line).map(span -> new Secret(span.text(), charAt(line, span.start() - 1)));
        boolean isUnknown = found.isEmpty() && !line.isBlank() && !areIn(line);
        return new WithheldSecrets(isUnknown ? secrets.add(new Secret(line, ' ')) : secrets.addAll(found), lastSeen);
    }

    /** With those of the entries that have come since it last looked. */
    WithheldSecrets catchingUpWith(Storage<?> storage, Secrets rules) {
        int from =
                storage.lineage().hadInMemoryOnly() ? lastSeen.fold(() -> -1, storage::offsetOf) + 1 : storage.size();
        WithheldSecrets all = Iterator.range(from, storage.size())
                .filter(offset -> storage.origin(offset).kind() == Origin.Kind.IN_MEMORY)
                .foldLeft(
                        this, (known, offset) -> known.with(storage.get(offset).line(), rules));
        return new WithheldSecrets(all.secrets, Option.when(storage.size() > 0, () -> storage.id(storage.size() - 1)));
    }

    private static char charAt(String line, int index) {
        return index >= 0 && index < line.length() ? line.charAt(index) : ' ';
    }
}
