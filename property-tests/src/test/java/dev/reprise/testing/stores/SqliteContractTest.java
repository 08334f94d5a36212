package dev.reprise.testing.stores;

class SqliteContractTest extends AnyStoreTests {
    @Override
    protected String newAddress() {
        return "jdbc:sqlite:" + newPath();
    }
}
