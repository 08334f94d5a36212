package dev.reprise.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.Entry;
import dev.reprise.io.internal.keys.RowKey;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The keys of one import. A key follows from an entry's text and second, and from how many equal entries came before it.
 * So another import of the same entries has the same keys, even if it runs at the same time.
 */
final class ImportKeys {
    private static final String PREFIX = "import-";

    private final MessageDigest digest;
    private final Map<String, Integer> savedOtherwise = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> seen = new HashMap<>();

    ImportKeys() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    /** For each entry of the import, in order. */
    String next(Entry<?> entry) {
        String stem = stem(entry.line(), entry.time().getOrNull());
        return new RowKey(stem, seen.merge(stem, 1, Integer::sum)).text();
    }

    /** A row that came by a push or a copy stands for one equal entry of the import. */
    void count(StoredRow row) {
        if (row.token().startsWith(PREFIX)) {
            take(row.token());
        } else if (row.line() != null) {
            savedOtherwise.merge(stem(StoredText.toText(row.line()), row.time()), 1, Integer::sum);
        }
    }

    void take(String key) {
        taken.add(key);
    }

    /** For each key in order, once the rows are counted: whether no row has it, or stands for it. */
    boolean isLacking(String key) {
        return !taken.contains(key)
                && savedOtherwise.merge(RowKey.parse(key).get().stem(), -1, Integer::sum) < 0;
    }

    private String stem(String line, @Nullable Instant time) {
        String content = (time == null ? "" : time.getEpochSecond()) + " " + StoredText.of(line);
        return RowKey.stemOf(PREFIX + HexFormat.of().formatHex(digest.digest(content.getBytes(UTF_8)), 0, 16));
    }
}
