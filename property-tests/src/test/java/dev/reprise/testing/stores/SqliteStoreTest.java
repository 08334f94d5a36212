package dev.reprise.testing.stores;

class SqliteStoreTest extends DatabaseContract {
    @Override
    String newAddress() {
        return "jdbc:sqlite:" + folder.resolve("history.db");
    }
}
