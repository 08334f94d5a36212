package dev.reprise.jdbc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/** A proxy on loopback, in front of a test's own server. */
final class Relay implements AutoCloseable {
    /** Sees each piece that passes on one connection. It can wait, or end the connection by returning false. */
    public interface Gate {
        boolean passes(boolean toServer, String data) throws InterruptedException;
    }

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final int serverPort;

    public Relay(int serverPort, Supplier<Gate> gates) throws IOException {
        this.serverPort = serverPort;
        background(() -> {
            while (true) {
                Socket client = listener.accept();
                var server = new Socket(InetAddress.getLoopbackAddress(), serverPort);
                Gate gate = gates.get();
                background(() -> relay(client, server, true, gate));
                background(() -> relay(server, client, false, gate));
            }
        });
    }

    /** The same database, through the proxy. */
    public String url(String direct) {
        return direct.replace(":" + serverPort, ":" + listener.getLocalPort());
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdownNow();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Each task ends when one of its sockets is closed.
    private void background(Callable<?> task) {
        threads.submit(task);
    }

    private static boolean relay(Socket from, Socket to, boolean toServer, Gate gate)
            throws IOException, InterruptedException {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[1 << 16];
            for (int read;
                    (read = from.getInputStream().read(buffer)) > 0
                            && gate.passes(toServer, new String(buffer, 0, read, ISO_8859_1)); ) {
                to.getOutputStream().write(buffer, 0, read);
            }
            return true;
        }
    }
}
