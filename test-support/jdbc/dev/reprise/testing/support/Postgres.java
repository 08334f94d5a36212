package dev.reprise.testing.support;

import io.vavr.control.Try;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A PostgreSQL server of the test's own, on loopback, in a temporary folder. */
public final class Postgres implements AutoCloseable {
    private final Path programs;
    private final Scratch scratch;
    private final int port;
    private int databases;

    private static Postgres shared;

    /** One for all the tests in this JVM that leave the server running. */
    public static synchronized Postgres shared() throws IOException, InterruptedException {
        if (shared == null) {
            shared = new Postgres();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> Try.run(shared::close)));
        }
        return shared;
    }

    public Postgres() throws IOException, InterruptedException {
        Needs.posix("a temporary PostgreSQL server");
        File[] versions =
                new File("/usr/lib/postgresql").listFiles(version -> new File(version, "bin/initdb").exists());
        Needs.that(versions != null && versions.length > 0, "postgresql");
        programs = versions[0].toPath().resolve("bin");
        scratch = Servers.newFolder();
        port = Servers.freePort();
        run("initdb", "--no-sync", "-A", "trust", "-U", "test", "-E", "UTF8", "--locale=C", "-D", "data");
        start();
    }

    public int port() {
        return port;
    }

    public String psql() {
        return programs.resolve("psql") + " -h 127.0.0.1 -p " + port + " -U test postgres";
    }

    /** A new, empty database. */
    public String newDatabase() throws SQLException {
        return newDatabase("");
    }

    public String newDatabase(String options) throws SQLException {
        String name = "d" + ++databases;
        try (Connection connection = DriverManager.getConnection(url("postgres"));
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE DATABASE " + name + " " + options);
        }
        return url(name);
    }

    public void start() throws IOException, InterruptedException {
        // -F: without fsync. Tests kill the server and not the machine, so all that it has written survives.
        run("pg_ctl", "-D", "data", "-l", "log", "-w", "-o", "-F -h 127.0.0.1 -k '' -p " + port, "start");
    }

    /** Runs a client, such as pg_dump, on the database of a URL. */
    public String client(String program, String url, String input, String... options)
            throws IOException, InterruptedException {
        var command = new ArrayList<>(List.of(programs.resolve(program).toString(), url.substring("jdbc:".length())));
        command.addAll(List.of(options));
        return Programs.output(new ProcessBuilder(command).redirectErrorStream(true), input);
    }

    private String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?user=test&sslmode=disable";
    }

    /** Ends it at once, so that the next start has to recover. */
    public void kill() throws IOException, InterruptedException {
        Path pidFile = scratch.resolve("data/postmaster.pid");
        ProcessHandle server = ProcessHandle.of(
                        Long.parseLong(Files.readAllLines(pidFile).get(0)))
                .orElseThrow();
        List<ProcessHandle> all =
                Stream.concat(Stream.of(server), server.children()).toList();
        all.forEach(ProcessHandle::destroyForcibly);
        // A process that nobody has reaped yet still counts as alive, but has no command.
        while (all.stream().anyMatch(process -> process.info().command().isPresent())) {
            Thread.sleep(10);
        }
        Files.delete(pidFile);
    }

    @Override
    public void close() throws IOException, InterruptedException {
        try (scratch) {
            run("pg_ctl", "-D", "data", "-w", "-m", "immediate", "stop");
        }
    }

    private void run(String program, String... arguments) throws IOException, InterruptedException {
        Programs.output(Servers.command(scratch, programs.resolve(program), arguments), "");
    }
}
