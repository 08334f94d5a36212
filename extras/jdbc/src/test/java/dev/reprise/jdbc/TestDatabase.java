package dev.reprise.jdbc;

import com.zaxxer.hikari.HikariDataSource;
import dev.reprise.testing.support.Jdbc;
import dev.reprise.testing.support.Postgres;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.IntStream;
import javax.sql.DataSource;

/** A new, empty database, and what an operator does to it. */
record TestDatabase(String url, DataSource source) {
    enum Engine {
        SQLITE,
        POSTGRES;

        TestDatabase create(Path folder) throws Exception {
            return at(
                    this == SQLITE
                            ? "jdbc:sqlite:" + Files.createTempFile(folder, "history", ".db") + "?synchronous=OFF"
                            : Postgres.shared().newDatabase());
        }
    }

    /** Puts the database back as it was. */
    interface Backup {
        void restore() throws Exception;
    }

    static TestDatabase at(String url) {
        return new TestDatabase(url, Jdbc.source(url));
    }

    JdbcStore<Object> store() {
        return JdbcStore.of(source, "test");
    }

    JdbcStore<Integer> typed() {
        return store().withData(n -> n.toString(), Integer::valueOf);
    }

    HikariDataSource pool(int connections) {
        var pool = new HikariDataSource();
        pool.setJdbcUrl(url);
        pool.setMaximumPoolSize(connections);
        return pool;
    }

    List<String> sql(String statement) throws SQLException {
        return Jdbc.sql(url, statement);
    }

    long count(String rows) throws SQLException {
        return Long.parseLong(sql("SELECT count(*) FROM " + rows).get(0));
    }

    /** Closing the connection lets go of what the statement has locked. */
    Connection holding(String statement) throws SQLException {
        Connection connection = DriverManager.getConnection(url);
        connection.setAutoCommit(false);
        try (Statement lock = connection.createStatement()) {
            lock.execute(statement);
        }
        return connection;
    }

    Backup backUp() throws Exception {
        if (url.startsWith("jdbc:sqlite:")) {
            Path file = Path.of(url.substring("jdbc:sqlite:".length(), url.indexOf('?')));
            byte[] bytes = Files.readAllBytes(file);
            return () -> Files.write(file, bytes);
        }
        String dump = Postgres.shared().client("pg_dump", url, "", "--clean", "--if-exists");
        return () -> Postgres.shared().client("psql", url, dump, "-X", "-q", "-1", "-v", "ON_ERROR_STOP=1", "-f", "-");
    }

    void dropTables() throws SQLException {
        for (String table : List.of("reprise_entry", "reprise_history", "reprise_schema")) {
            sql("DROP TABLE " + table);
        }
    }

    /** Both ends are included. */
    static List<String> numbered(int first, int last) {
        return IntStream.rangeClosed(first, last).mapToObj(Integer::toString).toList();
    }
}
