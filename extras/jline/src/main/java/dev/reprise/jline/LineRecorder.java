package dev.reprise.jline;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Policy;
import dev.reprise.Step;
import dev.reprise.UserHistory;
import dev.reprise.jline.internal.SecretGuard;
import dev.reprise.jline.internal.SecretGuard.Kept;
import io.vavr.control.Option;
import java.time.Instant;
import org.jline.reader.LineReader;
import org.jline.reader.impl.ReaderUtils;
import org.jspecify.annotations.Nullable;

/** Adds one reader's accepted lines, under JLine's options and the adapter's. */
final class LineRecorder<D> {
    private final AdapterOptions<D> options;
    private final @Nullable SecretGuard guard;
    /** An expansion that is on its way to being accepted, as typed and as expanded. */
    private @Nullable String typed;

    private String expanded = "";
    private String patterns = "";
    private @Nullable Policy<D> ignoredPatterns;

    /** Since the application last loaded the history. */
    int lowestLimit = Integer.MAX_VALUE;

    LineRecorder(AdapterOptions<D> options, @Nullable SecretGuard guard) {
        this.options = options;
        this.guard = guard;
    }

    /** Its search and substitution are remembered only if the line is then added. */
    void settle(@Nullable String typedLine, String expandedLine) {
        typed = typedLine;
        expanded = expandedLine;
    }

    /** Whether the line starts with an expansion that is already made, and under {@code HISTORY_VERIFY} shown. */
    boolean isSettled(String line) {
        return !expanded.isEmpty() && line.startsWith(expanded);
    }

    /** For a line that was expanded in place. What it searched for or substituted may be a secret if the line is not to be kept. */
    void remember(LineReader reader, String reference, String line) {
        if (isWithheld(reader, line) || (options.secrets != null && options.secrets.foundIn(line))) {
            return;
        }
        if (options.user != null) {
            options.user.expand(reference, options.syntax);
        } else {
            options.shared.update(history -> history.toEnd().history().expand(reference, options.syntax));
        }
    }

    /** Sets the history's limit to {@code history-size}, if the reader has that. */
    void resize(@Nullable LineReader reader) {
        int size = ReaderUtils.getInt(reader, LineReader.HISTORY_SIZE, -1);
        History<D> history = options.shared.snapshot();
        if (!history.isEmpty()) {
            noteLimit(history);
        }
        while (size >= 0
                && history.limit().getOrElse(-1) != size
                && !options.shared.compareAndSet(history, history.stifle(size).history())) {
            history = options.shared.snapshot();
        }
        noteLimit(options.shared.snapshot());
    }

    private void noteLimit(History<D> history) {
        lowestLimit = Math.min(lowestLimit, history.limit().getOrElse(Integer.MAX_VALUE));
    }

    /** An entry as it was stored. */
    record Added<D>(Entry<D> entry, boolean inMemoryOnly) {}

    /** Null if the line was not stored. */
    @Nullable
    Added<D> add(@Nullable LineReader reader, Instant time, String line, boolean inMemoryOnly) {
        String reference = typed;
        settle(null, "");
        if (isWithheld(reader, line)) {
            return null;
        }
        String text = ReaderUtils.isSet(reader, LineReader.Option.HISTORY_REDUCE_BLANKS) ? line.trim() : line;
        Kept kept = guard == null || text.isEmpty()
                ? new Kept(text, false)
                : guard.admit(text).getOrNull();
        if (kept == null) {
            return null;
        }
        var entry = new Entry<D>(
                kept.line(), Option.some(time), options.data == null ? Option.none() : Option.some(options.data.get()));
        // What a masked line searched for or substituted may be its secret.
        String remembered = kept.line().equals(text) ? reference : null;
        var added = new Added<>(entry, inMemoryOnly || kept.inMemoryOnly());
        Step<D, Option<Long>> step = options.user == null
                ? addToShared(remembered, added, reader)
                : addAs(options.user, remembered, added, reader);
        return step.result().isDefined() ? added : null;
    }

    private static boolean isWithheld(@Nullable LineReader reader, String line) {
        return ReaderUtils.getBoolean(reader, LineReader.DISABLE_HISTORY, false)
                || (ReaderUtils.isSet(reader, LineReader.Option.HISTORY_IGNORE_SPACE) && line.startsWith(" "));
    }

    private boolean isIgnored(@Nullable LineReader reader, Entry<D> entry) {
        String now = ReaderUtils.getString(reader, LineReader.HISTORY_IGNORE, "");
        if (!now.equals(patterns)) {
            patterns = now;
            // In JLine's patterns only the star is special.
            ignoredPatterns = Policy.<D>keepAll().ignoringPatterns(now.replaceAll("\\\\(.)|([?&(\\[])", "\\\\$1$2"));
        }
        return entry.line().isEmpty()
                || (ignoredPatterns != null
                        && History.<D>empty()
                                .add(entry, ignoredPatterns)
                                .result()
                                .isEmpty());
    }

    /** The application's, and JLine's rule for repeats. */
    private Policy<? super D> policy(@Nullable LineReader reader) {
        Policy<? super D> policy = options.policy == null ? Policy.keepAll() : options.policy;
        return ReaderUtils.isSet(reader, LineReader.Option.HISTORY_IGNORE_DUPS) ? policy.ignoringRepeats() : policy;
    }

    private Step<D, Option<Long>> addAs(
            UserHistory<D> user, @Nullable String reference, Added<D> added, @Nullable LineReader reader) {
        if (reference != null) {
            user.expand(reference, options.syntax);
        }
        if (isIgnored(reader, added.entry())) {
            return new Step<>(options.shared.snapshot(), Option.none());
        }
        resize(reader);
        return added.inMemoryOnly()
                ? user.addInMemoryOnly(added.entry(), policy(reader))
                : user.add(added.entry(), policy(reader));
    }

    /** In one update, since the reference is remembered in the shared history. As in JLine, a repeat applies no new size. */
    private Step<D, Option<Long>> addToShared(@Nullable String reference, Added<D> added, @Nullable LineReader reader) {
        Entry<D> entry = added.entry();
        boolean ignored = isIgnored(reader, entry);
        boolean ignoresRepeats = ReaderUtils.isSet(reader, LineReader.Option.HISTORY_IGNORE_DUPS);
        int size = ReaderUtils.getInt(reader, LineReader.HISTORY_SIZE, -1);
        return options.shared.update(before -> {
            History<D> history = reference == null
                    ? before
                    : before.toEnd().history().expand(reference, options.syntax).history();
            Option<Entry<D>> newest = history.get(history.base() + history.size() - 1);
            if (ignored || (ignoresRepeats && newest.exists(last -> last.line().equals(entry.line())))) {
                return new Step<>(history, Option.none());
            }
            history = size < 0 ? history : history.stifle(size).history();
            Step<D, Option<Long>> step =
                    options.policy == null ? history.add(entry) : history.add(entry, options.policy);
            return added.inMemoryOnly() ? Internals.inMemoryOnly(step) : step;
        });
    }
}
