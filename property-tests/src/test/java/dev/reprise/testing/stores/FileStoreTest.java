package dev.reprise.testing.stores;

class FileStoreTest extends AnyStoreTests {
    @Override
    String newAddress() {
        return newPath().toString();
    }
}
