package dev.reprise.jline;

import static java.util.Objects.requireNonNull;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Warning;
import dev.reprise.parser.Syntax;
import io.vavr.control.Option;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jline.reader.LineReader;
import org.jline.reader.impl.LineReaderImpl;

/**
 * Gives a {@link LineReader} a Reprise history and expansion.
 *
 * <pre>{@code
 * JLineAdapter.install(reader);                                        // its own history, Syntax.REPL
 * JLineAdapter.of(shared).withSyntax(Syntax.BASH).installIn(reader);   // one of several readers
 * }</pre>
 *
 * <p>JLine's history options and variables keep their meaning. An adapter is immutable, and can be installed in any
 * number of readers; each gets its own cursor.
 *
 * @param <D> the application's own data on each entry
 */
public final class JLineAdapter<D> {
    private final Options<D> options;

    private JLineAdapter(Options<D> options) {
        this.options = options;
    }

    /**
     * Gives a reader a history of its own, which is returned. It keeps 500 entries unless {@code history-size} is set.
     *
     * @throws IllegalArgumentException unless the reader is one that {@code LineReaderBuilder} makes
     */
    public static <D> SharedHistory<D> install(LineReader reader) {
        SharedHistory<D> own = SharedHistory.of(History.<D>empty().stifle(500).history());
        of(own).installIn(reader);
        return own;
    }

    /** An adapter for a history, with {@link Syntax#REPL}. The history keeps its limit unless {@code history-size} is set. */
    public static <D> JLineAdapter<D> of(SharedHistory<D> history) {
        return new JLineAdapter<>(new Options<>(requireNonNull(history, "history")));
    }

    /** Sets the syntax of expansion. */
    public JLineAdapter<D> withSyntax(Syntax syntax) {
        return with(o -> o.syntax = requireNonNull(syntax, "syntax"));
    }

    /** Sets the file and its options, in place of the reader's {@code history-file} variable. */
    public JLineAdapter<D> withFile(HistoryFile file) {
        return with(o -> o.file = Option.some(requireNonNull(file, "file")));
    }

    /** Sets whether each prompt first takes in what other processes have saved. By default Up stays local. */
    public JLineAdapter<D> withLiveSync(boolean liveSync) {
        return with(o -> o.liveSync = liveSync);
    }

    /** Sets where the data of each typed entry comes from, such as the user's name. */
    public JLineAdapter<D> withData(Supplier<? extends D> data) {
        return with(o -> o.data = () -> Option.some(data.get()));
    }

    /** Sets who hears of a file that cannot be read or saved. By default it is shown above the prompt. */
    public JLineAdapter<D> onError(Consumer<? super FileError> listener) {
        return with(o -> o.onError = Option.some(listener::accept));
    }

    /** Sets who hears of damage in the file, or of what it cannot carry. By default it is shown above the prompt. */
    public JLineAdapter<D> onWarning(Consumer<? super Warning> listener) {
        return with(o -> o.onWarning = Option.some(listener::accept));
    }

    /**
     * Replaces the reader's history, and wraps its accepting widgets. It also sets {@code
     * DISABLE_EVENT_EXPANSION}, which must stay set: otherwise JLine strips backslashes from each line.
     *
     * @throws IllegalArgumentException unless the reader is one that {@code LineReaderBuilder} makes
     */
    public void installIn(LineReader reader) {
        if (!(reader instanceof LineReaderImpl impl)) {
            throw new IllegalArgumentException(
                    "not a reader from LineReaderBuilder: " + reader.getClass().getName());
        }
        var history = new ReaderHistory<>(reader, options);
        impl.setHistory(history);
        new ReaderExpansion(impl, history, options.syntax).install();
    }

    private JLineAdapter<D> with(Consumer<Options<D>> change) {
        Options<D> copy = options.copy();
        change.accept(copy);
        return new JLineAdapter<>(copy);
    }
}
