package dev.reprise.jdbc;

import java.lang.ref.WeakReference;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import javax.sql.DataSource;

/** What all the stores on one data source share. Equal data sources have one, for as long as the first of them lives. */
final class SourceState {
    private static final int MOST_CALLS = 10;
    private static final int MOST_SLOW_ROWS = 1000;

    private static final Map<DataSource, SourceState> STATES = Collections.synchronizedMap(new WeakHashMap<>());
    private static final AtomicLong NEXT_NUMBER = new AtomicLong(1);

    /** A row that could not be carried in some time. A change to it has another size, and gets its own try. */
    record SlowRow(String token, long bytes, Duration timeout) {}

    /** Tells this database from the others in this JVM. */
    final long number = NEXT_NUMBER.getAndIncrement();

    final Semaphore permits = new Semaphore(MOST_CALLS, true);

    private final Set<String> urlsWithIndexTried = ConcurrentHashMap.newKeySet();
    private final Map<String, WeakReference<Connection>> memoryHolders = new HashMap<>();
    private final Set<SlowRow> slowRows = new LinkedHashSet<>();

    static SourceState of(DataSource source) {
        return STATES.computeIfAbsent(source, unknown -> new SourceState());
    }

    boolean isFirstTryOfIndex(String url) {
        return urlsWithIndexTried.add(url);
    }

    /** Whether a connection may have the in-memory database of a URL. It may not while another has one of its own. */
    synchronized boolean claimMemory(String url, Connection connection) throws SQLException {
        WeakReference<Connection> known = memoryHolders.get(url);
        Connection holder = known == null ? null : known.get();
        if (holder != null && !holder.equals(connection) && !holder.isClosed()) {
            return false;
        }
        memoryHolders.put(url, new WeakReference<>(connection));
        return true;
    }

    synchronized boolean isSlow(SlowRow row) {
        return slowRows.contains(row);
    }

    synchronized void addSlow(SlowRow row) {
        if (slowRows.add(row) && slowRows.size() > MOST_SLOW_ROWS) {
            slowRows.remove(slowRows.iterator().next());
        }
    }
}
