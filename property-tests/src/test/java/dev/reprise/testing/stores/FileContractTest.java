package dev.reprise.testing.stores;

class FileContractTest extends AnyStoreTests {
    @Override
    protected String newAddress() {
        return newPath().toString();
    }
}
