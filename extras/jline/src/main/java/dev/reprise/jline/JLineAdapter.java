package dev.reprise.jline;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Policy;
import dev.reprise.Secrets;
import dev.reprise.SharedHistory;
import dev.reprise.UserHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Store;
import dev.reprise.io.Warning;
import dev.reprise.parser.Syntax;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jline.reader.LineReader;

/**
 * Gives a {@link LineReader} a Reprise history and expansion.
 *
 * <pre>{@code
 * JLineAdapter.install(reader, Syntax.BASH);  // a history of its own
 *
 * var shared = SharedHistory.of(History.empty());
 * JLineAdapter.of(shared.forUser()).installIn(reader);  // or one that other readers share
 * }</pre>
 *
 * <p>JLine's history options and variables keep their meaning. An adapter is immutable, and can be installed in any
 * number of readers; each gets its own cursor.
 *
 * @param <D> the application's own data on each entry
 */
public final class JLineAdapter<D> {
    private final AdapterOptions<D> options;

    private JLineAdapter(AdapterOptions<D> options) {
        this.options = options;
    }

    /**
     * As {@link #install(LineReader, Syntax)} with {@link Syntax#REPL}, which expands only a reference at the very start of
     * a line. It leaves {@code sudo !!}, {@code cd !$} and {@code !ls} as they are typed.
     */
    public static <D> SharedHistory<D> install(LineReader reader) {
        return install(reader, Syntax.REPL);
    }

    /**
     * Gives a reader expansion in a syntax, and a history of its own, which is returned. That keeps 500 entries unless
     * {@code history-size} is set.
     *
     * @throws IllegalArgumentException unless the reader is one that {@code LineReaderBuilder} makes
     * @since 0.3.0
     */
    public static <D> SharedHistory<D> install(LineReader reader, Syntax syntax) {
        SharedHistory<D> own = SharedHistory.of(History.stifled(500));
        of(own).withSyntax(syntax).installIn(reader);
        return own;
    }

    /**
     * An adapter for a history, with {@link Syntax#REPL}. The history keeps its limit unless {@code history-size} is set.
     *
     * <p><b>{@code !!} and Up take the newest line, whichever reader or process added it,</b> and {@code history --clear} clears
     * everyone's. For several people or terminals, use {@link #of(UserHistory)}.
     */
    @CheckReturnValue
    public static <D> JLineAdapter<D> of(SharedHistory<D> history) {
        return new JLineAdapter<>(new AdapterOptions<>(requireNonNull(history, "history"), null));
    }

    /**
     * As {@link #of(SharedHistory)}, for one user of a shared history. References, Up, Down and the prefix search take the user's
     * own lines. Ctrl-R, the fuzzy search, {@code !n} and listings see everyone's. The widget {@code set-local-history}, which has
     * no key, switches Up and Down between the two. {@code history --clear} does {@link UserHistory#clear}.
     *
     * @since 0.4.0
     */
    @CheckReturnValue
    public static <D> JLineAdapter<D> of(UserHistory<D> user) {
        return new JLineAdapter<>(
                new AdapterOptions<>(requireNonNull(user, "user").shared(), user));
    }

    /** Sets the syntax of expansion. */
    @CheckReturnValue
    public JLineAdapter<D> withSyntax(Syntax syntax) {
        return with(o -> o.syntax = requireNonNull(syntax, "syntax"));
    }

    /**
     * Sets whether a line with a reference shows, faintly under it, what Enter would make of it. By default it does not. A
     * masked prompt and a dumb terminal show nothing, and nor does a line too long for JLine to highlight.
     *
     * <p>While a line is read, {@code getHighlighter} then gives a wrapper of the reader's highlighter.
     *
     * @since 0.4.0
     */
    @CheckReturnValue
    public JLineAdapter<D> withPreview(boolean preview) {
        return with(o -> o.preview = preview);
    }

    /**
     * Sets whether Tab expands a line's references in place, and completes only if there are none that it can. By default it only
     * completes.
     *
     * @since 0.4.0
     */
    @CheckReturnValue
    public JLineAdapter<D> withTabExpansion(boolean expands) {
        return with(o -> o.tabExpands = expands);
    }

    /** Sets the file and its options, in place of the reader's {@code history-file} variable. */
    @CheckReturnValue
    public JLineAdapter<D> withFile(HistoryFile file) {
        return withStore(Store.of(requireNonNull(file, "file")));
    }

    /**
     * Sets where lines are loaded from and saved, in place of the reader's {@code history-file} variable.
     *
     * @since 0.2.0
     */
    @CheckReturnValue
    public JLineAdapter<D> withStore(Store<D> store) {
        return with(o -> o.store = requireNonNull(store, "store"));
    }

    /**
     * Sets which lines are kept, of those that JLine's own options let through.
     *
     * @since 0.2.0
     */
    @CheckReturnValue
    public JLineAdapter<D> withPolicy(Policy<? super D> policy) {
        return with(o -> o.policy = requireNonNull(policy, "policy"));
    }

    /**
     * Sets what happens to a line in which some rules find a secret. A reference that would pass a dropped line, or run a
     * mask, is then an error. By default no line is looked at.
     *
     * @since 0.2.0
     */
    @CheckReturnValue
    public JLineAdapter<D> withSecrets(Secrets secrets, SecretHandling handling) {
        return with(o -> {
            o.secrets = requireNonNull(secrets, "secrets");
            o.secretHandling = requireNonNull(handling, "handling");
        });
    }

    /**
     * Binds a key, such as {@code KeyMap.ctrl('T')}, to a search that shows the best few fuzzy matches to pick from.
     *
     * @since 0.2.0
     */
    @CheckReturnValue
    public JLineAdapter<D> withFuzzySearch(String key) {
        return with(o -> o.fuzzySearchKey = requireNonNull(key, "key"));
    }

    /**
     * Sets a key, such as {@code KeyMap.ctrl('X')}, that in the {@linkplain #withFuzzySearch fuzzy search} asks whether to
     * delete the chosen line. Every entry with that line then goes, whoever added it, from the history and from this
     * adapter's store. By default no key deletes.
     *
     * @since 0.3.0
     */
    @CheckReturnValue
    public JLineAdapter<D> withFuzzyDelete(String key) {
        return with(o -> o.fuzzyDeleteKey = requireNonNull(key, "key"));
    }

    /**
     * Sets who hears of each typed entry, as it was stored, once it is in the history. That includes an entry with a secret
     * that is kept in memory, unless {@link #onAddInMemoryOnly} is set.
     *
     * @since 0.2.0
     */
    @CheckReturnValue
    public JLineAdapter<D> onAdd(Consumer<? super Entry<D>> listener) {
        return with(o -> o.onAdd = requireNonNull(listener, "listener"));
    }

    /**
     * Sets who hears of each typed entry that is never to be saved, in place of the listener of {@link #onAdd}.
     *
     * @since 0.3.0
     */
    @CheckReturnValue
    public JLineAdapter<D> onAddInMemoryOnly(Consumer<? super Entry<D>> listener) {
        return with(o -> o.onAddInMemoryOnly = requireNonNull(listener, "listener"));
    }

    /**
     * Sets whether each prompt first takes in what other processes have saved. By default it does not.
     *
     * <p><b>With {@link #of(SharedHistory)}, {@code !!} may then be another process's line.</b> With {@link #of(UserHistory)} it
     * stays this user's.
     */
    @CheckReturnValue
    public JLineAdapter<D> withLiveSync(boolean liveSync) {
        return with(o -> o.liveSync = liveSync);
    }

    /** Sets where the data of each typed entry comes from, such as the user's name. A file cannot keep it, which gives one warning. */
    @CheckReturnValue
    public JLineAdapter<D> withData(Supplier<? extends D> data) {
        return with(o -> o.data = requireNonNull(data, "data"));
    }

    /** Sets who hears of a file or store that cannot be read or saved. By default it is shown above the prompt. */
    @CheckReturnValue
    public JLineAdapter<D> onError(Consumer<? super FileError> listener) {
        return with(o -> o.onError = requireNonNull(listener, "listener"));
    }

    /** Sets who hears of damage in the file, or of what it cannot carry. By default it is shown above the prompt. */
    @CheckReturnValue
    public JLineAdapter<D> onWarning(Consumer<? super Warning> listener) {
        return with(o -> o.onWarning = requireNonNull(listener, "listener"));
    }

    /**
     * Replaces the reader's history, wraps its widgets, and binds Alt-. and Alt-_ if they are free. It also keeps {@code
     * DISABLE_EVENT_EXPANSION} set: otherwise JLine strips backslashes from each line.
     *
     * <p>The store is loaded once the first prompt is drawn, before any key is handled. To have its entries sooner, call {@code
     * reader.getHistory().load()}.
     *
     * @throws IllegalArgumentException unless the reader is one that {@code LineReaderBuilder} makes
     */
    public void installIn(LineReader reader) {
        new ReaderHistory<>(options).bind(reader);
    }

    /**
     * A JLine history for a reader that does not exist yet, as dependency injection needs. Give it to {@code
     * LineReaderBuilder.history}; when the reader attaches it, it does what {@link #installIn} does. It serves one reader at a time.
     *
     * @since 0.2.0
     */
    public org.jline.reader.History newHistory() {
        return new ReaderHistory<>(options);
    }

    private JLineAdapter<D> with(Consumer<AdapterOptions<D>> change) {
        AdapterOptions<D> copy = options.copy();
        change.accept(copy);
        return new JLineAdapter<>(copy);
    }
}
