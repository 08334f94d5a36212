package dev.reprise.io.internal.sync;

import java.util.HashMap;

/** Fingerprints that are each to be matched once. */
final class FingerprintBag {
    private final HashMap<Long, Integer> counts = new HashMap<>();

    FingerprintBag(long[] fingerprints) {
        for (long fingerprint : fingerprints) {
            counts.put(fingerprint, counts.getOrDefault(fingerprint, 0) + 1);
        }
    }

    /** Removes one that equals the given one, and says whether there was any. */
    boolean take(long fingerprint) {
        Integer count = counts.remove(fingerprint);
        if (count != null && count > 1) {
            counts.put(fingerprint, count - 1);
        }
        return count != null;
    }
}
