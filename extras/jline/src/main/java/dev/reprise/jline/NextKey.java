package dev.reprise.jline;

import org.jline.keymap.KeyMap;
import org.jline.reader.Binding;
import org.jline.reader.LineReader;
import org.jline.reader.Widget;
import org.jline.reader.impl.LineReaderImpl;
import org.jspecify.annotations.Nullable;

/**
 * The reader's key map for one key. JLine has no callback for the moment when it has drawn the line and waits, and does not say
 * which key came before. But it asks its key map before it reads, and again with each character.
 */
final class NextKey extends KeyMap<Binding> implements AutoCloseable {
    private static final String NAME = "reprise-next-key";

    private final LineReaderImpl reader;
    private final String realName;
    private final KeyMap<Binding> real;
    private final Runnable beforeReading;

    /** Null until the reader asks. */
    private @Nullable String sequence;

    NextKey(LineReaderImpl reader, Runnable beforeReading) {
        this.reader = reader;
        this.realName = reader.getKeyMap();
        this.real = reader.getKeys();
        this.beforeReading = beforeReading;
        reader.getKeyMaps().put(NAME, this);
        switchTo(NAME);
    }

    /** JLine tells vi's command mode by the name of its map. */
    static boolean canStandIn(LineReaderImpl reader) {
        return !reader.getKeyMap().equals(LineReader.VICMD) && reader.getKeys() != null;
    }

    /** Whether the key that is being handled is that one. A later key with its sequence would have run the same widget. */
    boolean isCurrent() {
        return sequence != null && sequence.equals(reader.getLastBinding());
    }

    @Override
    public @Nullable Binding getBound(CharSequence keys, int[] remaining) {
        boolean isFirst = sequence == null;
        sequence = keys.toString();
        if (isFirst) {
            close();
            beforeReading.run();
        }
        return real.getBound(keys, remaining);
    }

    @Override
    public @Nullable Binding getUnicode() {
        return real.getUnicode();
    }

    @Override
    public @Nullable Binding getNomatch() {
        return real.getNomatch();
    }

    @Override
    public long getAmbiguousTimeout() {
        return real.getAmbiguousTimeout();
    }

    @Override
    public void close() {
        if (reader.getKeyMaps().remove(NAME, this) && reader.getKeyMap().equals(NAME)) {
            switchTo(realName);
        }
    }

    /** To the program it is no change of map. */
    private void switchTo(String name) {
        Widget callback = reader.getWidgets().get(LineReader.CALLBACK_KEYMAP);
        reader.getWidgets().replace(LineReader.CALLBACK_KEYMAP, null);
        reader.setKeyMap(name);
        reader.getWidgets().replace(LineReader.CALLBACK_KEYMAP, callback);
    }
}
