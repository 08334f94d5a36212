package dev.reprise.testing.support;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.postgresql.ds.PGSimpleDataSource;
import org.sqlite.SQLiteDataSource;

/** Reaches the SQLite or PostgreSQL database at a URL. */
public final class Jdbc {
    private Jdbc() {}

    public static DataSource source(String url) {
        if (url.startsWith("jdbc:sqlite")) {
            var source = new SQLiteDataSource();
            source.setUrl(url);
            return source;
        }
        var source = new PGSimpleDataSource();
        source.setUrl(url);
        return source;
    }

    /** Runs a statement, and gives the first column of its rows. */
    public static List<String> sql(String url, String query) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            var column = new ArrayList<String>();
            if (statement.execute(query)) {
                for (ResultSet rows = statement.getResultSet(); rows.next(); ) {
                    column.add(rows.getString(1));
                }
            }
            return column;
        }
    }
}
