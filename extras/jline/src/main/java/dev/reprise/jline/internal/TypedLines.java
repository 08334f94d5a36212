package dev.reprise.jline.internal;

import dev.reprise.SharedHistory;
import io.vavr.collection.HashSet;
import io.vavr.collection.Set;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicReference;

/**
 * What a guard knows of one person's lines in one history.
 *
 * @param ownStars a file does not say which stars are masks, so all are but those of these lines
 */
record TypedLines(DroppedLines dropped, String lastKept, Set<String> ownStars) {
    static final TypedLines NONE = new TypedLines(DroppedLines.NONE, "", HashSet.empty());

    /** They outlive the person's readers. No history refers to them, since a line may have a secret. */
    private static final Map<SharedHistory<?>, Map<Object, AtomicReference<TypedLines>>> KNOWN = new WeakHashMap<>();

    static synchronized AtomicReference<TypedLines> of(
            SharedHistory<?> shared, Object typist, AtomicReference<TypedLines> ifNew) {
        return KNOWN.computeIfAbsent(shared, any -> new WeakHashMap<>()).computeIfAbsent(typist, any -> ifNew);
    }

    TypedLines withDropped(DroppedLines more) {
        return new TypedLines(more, lastKept, ownStars);
    }

    /** The serial is the one that its entry will have. */
    TypedLines withKept(String line, long serial, boolean hasOwnStars) {
        return new TypedLines(dropped.before(serial), line, hasOwnStars ? ownStars.add(line) : ownStars.remove(line));
    }
}
