package dev.reprise.testing.stores;

class FileStoreTest extends AnyStoreTests {
    @Override
    protected String newAddress() {
        return newPath().toString();
    }
}
