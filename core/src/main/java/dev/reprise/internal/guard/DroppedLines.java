package dev.reprise.internal.guard;

import dev.reprise.parser.Event;
import io.vavr.collection.List;

/**
 * Where the lines that one prompt did not keep would have stood.
 *
 * @param newestFirst their places never rise along the list
 */
record DroppedLines(List<Dropped> newestFirst) {
    static final DroppedLines NONE = new DroppedLines(List.empty());

    /** Until the next line is typed, a dropped one is after every entry, even one that another process has added since. */
    private static final long LAST = Long.MAX_VALUE;

    /**
     * @param before the serial of the first entry after it
     * @param masked its text, which must not keep the secret
     */
    record Dropped(long before, String masked) {
        /** Whether an event might have chosen this line, or counted it. */
        boolean concerns(Event event) {
            if (event instanceof Event.Prefix prefix) {
                int mask = masked.indexOf(SecretGuard.MASK);
                return masked.startsWith(prefix.text())
                        || (mask >= 0 && prefix.text().startsWith(masked.substring(0, mask)));
            }
            return event instanceof Event.Substring search
                    ? masked.contains(search.text())
                    : event instanceof Event.Relative;
        }
    }

    DroppedLines with(String masked) {
        return new DroppedLines(newestFirst.prepend(new Dropped(LAST, masked)));
    }

    /** After a line that was not dropped. An undo lowers the serials, and so the places. */
    DroppedLines before(long serial) {
        List<Dropped> moved = after(serial).map(dropped -> new Dropped(serial, dropped.masked));
        return new DroppedLines(newestFirst.drop(moved.size()).prependAll(moved));
    }

    /** Whether an event has passed one of them on its way back to the entry with a serial. */
    boolean arePassed(Event event, long serial) {
        return after(serial).exists(dropped -> dropped.concerns(event));
    }

    boolean includeLastLine() {
        return !newestFirst.isEmpty() && newestFirst.head().before == LAST;
    }

    private List<Dropped> after(long serial) {
        return newestFirst.takeWhile(dropped -> dropped.before > serial);
    }
}
