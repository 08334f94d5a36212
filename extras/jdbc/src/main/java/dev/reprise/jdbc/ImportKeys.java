package dev.reprise.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.Entry;
import io.vavr.control.Option;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The keys of one import. A key follows from an entry's text and second, and from how many equal entries came before it.
 * So another import of the same entries has the same keys, even if it runs at the same time.
 */
final class ImportKeys {
    private static final String PREFIX = "import-";

    private final MessageDigest digest;
    private final Map<String, Integer> savedOtherwise = new HashMap<>();
    private final Map<String, Integer> seen = new HashMap<>();

    ImportKeys() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    /** A row that came by a push or a copy stands for one equal entry of the import. */
    void count(StoredRow row) {
        if (row.line() != null && !row.token().startsWith(PREFIX)) {
            savedOtherwise.merge(hash(StoredText.toText(row.line()), row.time()), 1, Integer::sum);
        }
    }

    /** None if a counted row stands for it. */
    Option<String> next(Entry<?> entry) {
        String hash = hash(entry.line(), entry.time().getOrNull());
        int number = seen.merge(hash, 1, Integer::sum);
        return Option.when(number > savedOtherwise.getOrDefault(hash, 0), () -> PREFIX + hash + ":" + number);
    }

    private String hash(String line, @Nullable Instant time) {
        String content = (time == null ? "" : time.getEpochSecond()) + " " + StoredText.of(line);
        return HexFormat.of().formatHex(digest.digest(content.getBytes(UTF_8)), 0, 16);
    }
}
