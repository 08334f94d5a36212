package dev.reprise.testing.stores;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/** A proxy on loopback that lets every so-manyth commit reach PostgreSQL, and then cuts the connection before the reply. */
final class CommitCutter implements AutoCloseable {
    /** Keeps the driver from preparing the commit, after which its text would not pass by again. */
    static final String PLAIN_COMMITS = "&prepareThreshold=0";

    final AtomicInteger cuts = new AtomicInteger();
    volatile int every;

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicInteger commits = new AtomicInteger();

    CommitCutter(int serverPort, int every) throws IOException {
        this.every = every;
        background(() -> {
            while (true) {
                Socket client = listener.accept();
                var server = new Socket(InetAddress.getLoopbackAddress(), serverPort);
                var cut = new AtomicBoolean();
                background(() -> relay(client, server, data -> {
                    cut.set(data.contains("COMMIT") && commits.incrementAndGet() % this.every == 0);
                    return true;
                }));
                background(() -> relay(server, client, data -> !cut.get() || cuts.incrementAndGet() < 0));
            }
        });
    }

    int port() {
        return listener.getLocalPort();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Each task ends when one of its sockets is closed.
    private void background(Callable<?> task) {
        threads.submit(task);
    }

    private static boolean relay(Socket from, Socket to, Predicate<String> passes) throws IOException {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[1 << 16];
            for (int read;
                    (read = from.getInputStream().read(buffer)) > 0
                            && passes.test(new String(buffer, 0, read, ISO_8859_1)); ) {
                to.getOutputStream().write(buffer, 0, read);
            }
            return true;
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdown();
    }
}
