package dev.reprise.testing.support;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;

/** A pooler in transaction mode, on loopback, in front of a test's own PostgreSQL. */
public final class PgBouncer implements AutoCloseable {
    private static final Path PROGRAM = Path.of("/usr/sbin/pgbouncer");

    private final Postgres server;
    private final Scratch scratch;
    private final int port;
    private final Process process;

    public PgBouncer(Postgres server, int connections) throws IOException, InterruptedException {
        Needs.that(Files.isExecutable(PROGRAM), "pgbouncer");
        this.server = server;
        scratch = Servers.newFolder();
        port = Servers.freePort();
        Files.writeString(scratch.resolve("pgbouncer.ini"), """
                [databases]
                * = host=127.0.0.1 port=%d user=test
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                auth_type = any
                pool_mode = transaction
                default_pool_size = %d
                server_round_robin = 1
                ignore_startup_parameters = extra_float_digits
                """.formatted(server.port(), port, connections));
        process = Servers.command(scratch, PROGRAM, "pgbouncer.ini")
                .redirectOutput(scratch.resolve("log").toFile())
                .start();
        while (!isListening()) {
            if (!process.isAlive()) {
                throw new IOException(Files.readString(scratch.resolve("log")));
            }
            Thread.sleep(10);
        }
    }

    /** The same database, through the pooler. */
    public String url(String direct) {
        return direct.replace(":" + server.port(), ":" + port);
    }

    @Override
    public void close() throws IOException, InterruptedException {
        try (scratch) {
            process.destroyForcibly().waitFor();
        }
    }

    private boolean isListening() throws IOException {
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (ConnectException notYet) {
            return false;
        }
    }
}
