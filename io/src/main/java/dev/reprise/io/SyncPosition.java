package dev.reprise.io;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.reprise.History;
import dev.reprise.internal.CoreInternals;
import dev.reprise.io.internal.protocol.Account;

/**
 * How far a history and a file have been brought together: which entries are saved, and what of the file has been read.
 * Keep the newest one for each file, and do not roll it back on undo. It holds no text, and at most eight bytes for each
 * entry of the file.
 */
@CheckReturnValue
public final class SyncPosition {
    private static final SyncPosition START = new SyncPosition(Account.of("any file"));

    final Account account;

    SyncPosition(Account account) {
        this.account = account;
    }

    /**
     * Nothing is read and nothing is saved: the first sync loads the whole file and appends the whole history. The
     * exceptions are the entries that the history has read from this file, and those that no push saves.
     */
    public static SyncPosition start() {
        return START;
    }

    /** This position with every entry of a history counted as saved, so that none of them is appended. */
    public SyncPosition withSaved(History<?> history) {
        return new SyncPosition(account.settling(CoreInternals.core().storage(history)));
    }
}
