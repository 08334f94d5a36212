package dev.reprise.jline;

import org.jline.reader.Widget;
import org.jline.reader.impl.LineReaderImpl;

/**
 * A widget that runs through the {@link Prompt} of whichever history the reader has at that moment. So a program can swap
 * histories, and a second install need undo nothing of the first.
 *
 * @param name empty for a widget that is bound to a key without one
 */
record Hook(LineReaderImpl reader, String name, Widget original) implements Widget {
    /** Stands for a widget that JLine lacks. It runs only beside a history that is not ours. */
    record Missing(LineReaderImpl reader, String name) implements Widget {
        @Override
        public boolean apply() {
            if (name.equals(LineReaderImpl.MAGIC_SPACE)) {
                reader.callWidget(LineReaderImpl.SELF_INSERT);
                return true;
            }
            return false;
        }
    }

    @Override
    public boolean apply() {
        return reader.getHistory() instanceof ReaderHistory<?> history
                ? history.promptOf(reader).run(this)
                : original.apply();
    }

    /** Whether the program has put its own widget in place of JLine's. */
    boolean isPrograms() {
        return !(original instanceof Missing)
                && !original.equals(reader.getBuiltinWidgets().get(name));
    }

    /** JLine's add-ons know each other's widgets by this. */
    @Override
    public String toString() {
        return original.toString();
    }
}
