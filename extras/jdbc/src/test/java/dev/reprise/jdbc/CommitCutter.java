package dev.reprise.jdbc;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Lets every so-manyth commit reach PostgreSQL, and then cuts the connection before the reply. */
final class CommitCutter implements AutoCloseable {
    final AtomicInteger cuts = new AtomicInteger();
    volatile int every;

    private final AtomicInteger commits = new AtomicInteger();
    private final Relay relay;

    CommitCutter(int serverPort, int every) throws IOException {
        this.every = every;
        this.relay = new Relay(serverPort, () -> {
            var cut = new AtomicBoolean();
            return (toServer, data) -> {
                if (toServer) {
                    cut.set(data.contains("COMMIT") && commits.incrementAndGet() % this.every == 0);
                }
                return toServer || !cut.get() || cuts.incrementAndGet() < 0;
            };
        });
    }

    /** It keeps the driver from preparing the commit, after which its text would not pass by again. */
    String url(String direct) {
        return relay.url(direct) + "&prepareThreshold=0";
    }

    @Override
    public void close() throws IOException {
        relay.close();
    }
}
