package dev.reprise.jdbc;

import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;

/** The threads that talk to databases, so that no driver, pool or network can hold a caller past its deadline. */
final class Workers {
    private static final int MOST_THREADS = 64;

    private static final ThreadPoolExecutor THREADS =
            new ThreadPoolExecutor(0, MOST_THREADS, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), Workers::thread);

    private interface Wait<R> {
        R upTo(long nanos) throws InterruptedException, SQLException;
    }

    private Workers() {}

    /** Waits for a permit, a thread and the result. Nothing is queued, so work that has missed its deadline never starts. */
    static <R> R run(Callable<R> work, Semaphore permits, Deadline deadline) throws SQLException {
        return await(start(work, permits, deadline), deadline);
    }

    private static <R> Future<R> start(Callable<R> work, Semaphore permits, Deadline deadline) throws SQLException {
        if (!uninterrupted(deadline, nanos -> permits.tryAcquire(nanos, TimeUnit.NANOSECONDS))) {
            throw new SQLTimeoutException();
        }
        var result = new CompletableFuture<R>();
        while (deadline.remaining() > 0) {
            try {
                THREADS.execute(() -> complete(result, work, permits));
                return result;
            } catch (RejectedExecutionException allAreBusy) {
                LockSupport.parkNanos(1_000_000);
            }
        }
        permits.release();
        throw new SQLTimeoutException();
    }

    private static <R> R await(Future<R> result, Deadline deadline) throws SQLException {
        return uninterrupted(deadline, nanos -> {
            try {
                return result.get(nanos, TimeUnit.NANOSECONDS);
            } catch (TimeoutException e) {
                throw new SQLTimeoutException(e);
            } catch (ExecutionException e) {
                throw e.getCause() instanceof SQLException failure
                        ? failure
                        : new SQLException(String.valueOf(e.getCause()), e);
            }
        });
    }

    private static <R> void complete(CompletableFuture<R> result, Callable<R> work, Semaphore permits) {
        try {
            result.complete(work.call());
        } catch (Throwable failure) {
            result.completeExceptionally(failure);
        } finally {
            permits.release();
        }
    }

    /** As with files, the wait is bounded anyway, and ending it would leave a line unsaved. */
    private static <R> R uninterrupted(Deadline deadline, Wait<R> wait) throws SQLException {
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return wait.upTo(deadline.remaining());
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** It serves every caller, so it takes nothing from the one that happened to start it. */
    private static Thread thread(Runnable work) {
        var thread = new Thread(null, work, "reprise-jdbc", 0, false);
        thread.setContextClassLoader(Workers.class.getClassLoader());
        thread.setDaemon(true);
        return thread;
    }
}
