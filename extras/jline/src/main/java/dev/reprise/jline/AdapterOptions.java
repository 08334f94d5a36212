package dev.reprise.jline;

import dev.reprise.Entry;
import dev.reprise.Policy;
import dev.reprise.Secrets;
import dev.reprise.SharedHistory;
import dev.reprise.UserHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.Store;
import dev.reprise.io.Warning;
import dev.reprise.parser.Syntax;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The options of a {@link JLineAdapter}; null means unset. They change only before one holds them, whose final field publishes them. */
final class AdapterOptions<D> {
    final SharedHistory<D> shared;

    final @Nullable UserHistory<D> user;

    Syntax syntax = Syntax.REPL;

    @Nullable
    Store<D> store;

    boolean liveSync;

    boolean preview;

    boolean tabExpands;

    @Nullable
    Supplier<? extends D> data;

    @Nullable
    Policy<? super D> policy;

    @Nullable
    Secrets secrets;

    @Nullable
    SecretHandling secretHandling;

    @Nullable
    String fuzzySearchKey;

    @Nullable
    String fuzzyDeleteKey;

    @Nullable
    Consumer<? super Entry<D>> onAdd;

    @Nullable
    Consumer<? super Entry<D>> onAddInMemoryOnly;

    @Nullable
    Consumer<? super FileError> onError;

    @Nullable
    Consumer<? super Warning> onWarning;

    AdapterOptions(SharedHistory<D> shared, @Nullable UserHistory<D> user) {
        this.shared = shared;
        this.user = user;
    }

    AdapterOptions<D> copy() {
        var copy = new AdapterOptions<>(shared, user);
        copy.syntax = syntax;
        copy.store = store;
        copy.liveSync = liveSync;
        copy.preview = preview;
        copy.tabExpands = tabExpands;
        copy.data = data;
        copy.policy = policy;
        copy.secrets = secrets;
        copy.secretHandling = secretHandling;
        copy.fuzzySearchKey = fuzzySearchKey;
        copy.fuzzyDeleteKey = fuzzyDeleteKey;
        copy.onAdd = onAdd;
        copy.onAddInMemoryOnly = onAddInMemoryOnly;
        copy.onError = onError;
        copy.onWarning = onWarning;
        return copy;
    }
}
