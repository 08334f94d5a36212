package dev.reprise.testing.stores;

class FileStoreTest extends StoreContract {
    @Override
    String newAddress() {
        return folder.resolve("history").toString();
    }
}
