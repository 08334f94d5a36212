/** Histories and their data in SQLite or PostgreSQL. */
module dev.reprise.jdbc {
    requires transitive dev.reprise.io;
    requires transitive java.sql;
    requires static com.google.errorprone.annotations;
    requires static org.jspecify;

    exports dev.reprise.jdbc;
}
