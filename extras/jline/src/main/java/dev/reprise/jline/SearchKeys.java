package dev.reprise.jline;

import static java.util.Objects.requireNonNull;

import io.vavr.collection.List;
import org.jline.keymap.KeyMap;
import org.jline.reader.Binding;
import org.jline.reader.LineReader;
import org.jline.reader.Reference;
import org.jline.reader.impl.LineReaderImpl;
import org.jspecify.annotations.Nullable;

/** Reads the keys of the fuzzy search. An escape sequence is read whole, so that an unknown one leaves no junk. */
final class SearchKeys {
    enum Action implements Binding {
        TYPE,
        UP,
        DOWN,
        PICK,
        DELETE,
        CANCEL,
        NOTHING
    }

    /** A binding is an {@link Action}, or a reference to the widget that the key has at the prompt. */
    record Keystroke(Binding binding, String text) {}

    private static final char ESCAPE = '\033';
    private static final long ESCAPE_MILLIS = 100;
    private static final long SLOW_NANOS = 80_000_000;
    private static final long AT_ONCE_NANOS = 5_000_000;

    private final LineReaderImpl reader;
    private final KeyMap<Binding> own = new KeyMap<>();
    private final KeyMap<Binding> editing;
    /** The application's keys, which may be of several strokes. */
    private final List<String> longKeys;

    private boolean peeksSlowly;
    private boolean lastWasWaiting;

    SearchKeys(LineReaderImpl reader, String searchKey, @Nullable String deleteKey) {
        this.reader = reader;
        this.editing = reader.getKeyMap().equals(LineReader.VICMD)
                ? requireNonNull(reader.getKeyMaps().get(LineReader.VIINS))
                : reader.getKeys();
        own.bind(Action.UP, "\033[A", "\033OA", KeyMap.ctrl('P'));
        own.bind(Action.DOWN, "\033[B", "\033OB", KeyMap.ctrl('N'), searchKey);
        own.bind(Action.PICK, "\r", "\n", "\t");
        own.bind(Action.CANCEL, KeyMap.esc(), KeyMap.ctrl('G'), KeyMap.ctrl('C'));
        if (deleteKey != null) {
            own.bind(Action.DELETE, deleteKey);
        }
        this.longKeys = List.of(searchKey, deleteKey == null ? "" : deleteKey);
    }

    /**
     * Whether another key has arrived. Under JLine 3 a system terminal takes a tenth of a second to say no, so it is then asked
     * only after a key that had been waiting.
     */
    boolean hasMore() {
        if (peeksSlowly && !lastWasWaiting) {
            return false;
        }
        long start = System.nanoTime();
        boolean more = reader.peekCharacter(1) >= 0;
        peeksSlowly = more ? peeksSlowly : System.nanoTime() - start > SLOW_NANOS;
        return more;
    }

    Keystroke next() {
        long start = System.nanoTime();
        var text = new StringBuilder();
        while (text.isEmpty() || !isWhole(text.toString())) {
            int c = reader.readCharacter();
            if (c < 0) {
                return new Keystroke(Action.CANCEL, "");
            }
            text.appendCodePoint(c);
        }
        lastWasWaiting = System.nanoTime() - start < AT_ONCE_NANOS;
        return new Keystroke(bindingOf(text.toString()), text.toString());
    }

    private boolean isWhole(String text) {
        if (text.charAt(0) == ESCAPE) {
            // The control sequences, with that of the Linux console, and then a key with Alt.
            boolean isOpen = text.matches("\033{1,2}(?:\\[\\[?[ -?]{0,32}|O\\d?)|\033");
            return !isOpen || reader.peekCharacter(ESCAPE_MILLIS) < 0;
        }
        return !longKeys.exists(key -> key.length() > text.length() && key.startsWith(text));
    }

    private Binding bindingOf(String text) {
        Binding ours = exactly(own, text);
        if (ours != null) {
            return ours;
        }
        if (!Character.isISOControl(text.charAt(0))) {
            return Action.TYPE;
        }
        return exactly(editing, text) instanceof Reference widget ? widget : Action.NOTHING;
    }

    /** A key map also answers for a key that only starts with a bound one. */
    private static @Nullable Binding exactly(KeyMap<Binding> keys, String text) {
        int[] unread = new int[1];
        Binding bound = keys.getBound(text, unread);
        return unread[0] > 0 ? null : bound;
    }
}
