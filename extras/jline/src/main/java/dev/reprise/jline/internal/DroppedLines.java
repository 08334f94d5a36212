package dev.reprise.jline.internal;

import dev.reprise.parser.Event;
import dev.reprise.parser.Span;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.util.stream.IntStream;

/**
 * Where the lines that one prompt did not keep would have stood.
 *
 * @param newestFirst their places never rise along the list
 */
record DroppedLines(List<DroppedLine> newestFirst) {
    static final DroppedLines NONE = new DroppedLines(List.empty());

    /** Until the next line is typed, a dropped one is after every entry, even one that another process has added since. */
    private static final long LAST = Long.MAX_VALUE;

    private static final int HASHES = 256;

    /**
     * It must not keep the secret, and so has only a short hash of each pair of neighbouring characters in and around one.
     *
     * @param before the serial of the first entry after it
     */
    record DroppedLine(long before, String masked, Set<Integer> pairs) {
        /** Whether an event might have chosen this line, or counted it. */
        boolean concerns(Event event) {
            if (event instanceof Event.Prefix prefix) {
                String start = masked.substring(0, masked.indexOf(SecretGuard.MASK));
                return start.startsWith(prefix.text()) || (prefix.text().startsWith(start) && mayHave(prefix.text()));
            }
            return event instanceof Event.Substring search ? mayHave(search.text()) : event instanceof Event.Relative;
        }

        private boolean mayHave(String text) {
            return IntStream.range(1, text.length())
                    .allMatch(at -> masked.contains(text.substring(at - 1, at + 1)) || pairs.contains(pair(text, at)));
        }
    }

    DroppedLines with(String line, String masked, List<Span> secrets) {
        Set<Integer> pairs = secrets.iterator()
                .flatMap(secret ->
                        Iterator.range(Math.max(secret.start(), 1), Math.min(secret.end() + 1, line.length())))
                .map(at -> pair(line, at))
                .toSet();
        return new DroppedLines(newestFirst.prepend(new DroppedLine(LAST, masked, pairs)));
    }

    private static int pair(String text, int second) {
        return (31 * text.charAt(second - 1) + text.charAt(second)) % HASHES;
    }

    /** After a line that was not dropped. An undo lowers the serials, and so the places. */
    DroppedLines before(long serial) {
        List<DroppedLine> moved = after(serial).map(dropped -> new DroppedLine(serial, dropped.masked, dropped.pairs));
        return new DroppedLines(newestFirst.drop(moved.size()).prependAll(moved));
    }

    /** Whether an event has passed one of them on its way back to the entry with a serial. */
    boolean arePassed(Event event, long serial) {
        return after(serial).exists(dropped -> dropped.concerns(event));
    }

    boolean includeLastLine() {
        return !newestFirst.isEmpty() && newestFirst.head().before == LAST;
    }

    private List<DroppedLine> after(long serial) {
        return newestFirst.takeWhile(dropped -> dropped.before > serial);
    }
}
