package dev.reprise.examples;

import dev.reprise.testing.StoreContract;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableStoreTest {
    @Test
    void itKeepsTheContract(@TempDir Path folder) {
        StoreContract.verify(() -> new TableStore(Files.createTempFile(folder, "history", ".db")));
    }
}
