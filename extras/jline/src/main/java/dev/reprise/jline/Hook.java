package dev.reprise.jline;

import java.util.Objects;
import org.jline.reader.Widget;
import org.jline.reader.impl.LineReaderImpl;
import org.jspecify.annotations.Nullable;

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
                && !isBuiltin(original, reader.getBuiltinWidgets().get(name));
    }

    /** In this order, since a record's first {@code equals} would add much to the first prompt. */
    static boolean isBuiltin(Widget widget, @Nullable Widget builtin) {
        return Objects.equals(builtin, widget);
    }

    /** JLine's add-ons know each other's widgets by this. */
    @Override
    public String toString() {
        return original.toString();
    }
}
