package dev.reprise.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.io.Warning;
import dev.reprise.jdbc.TestDatabase.Engine;
import dev.reprise.testing.support.Replica;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An application tells a restore from other trouble by the warning's kind. */
class RestoreWarningTest {
    @Test
    void aPullThatIsInDoubtTakesTooFewAndWarnsAsAmbiguous(@TempDir Path folder) throws Exception {
        TestDatabase database = Engine.SQLITE.create(folder);
        var writer = new Replica<>(database.store()).type(List.of("1", "2")).push();
        TestDatabase.Backup backup = database.backUp();
        writer.type(List.of("3", "4", "5", "6", "7", "8")).push();
        var reader = new Replica<>(database.store(), 1).pull();

        backup.restore();
        database.store().append(History.of("undated"), 1).get();
        assertThat(reader.journal.pull(reader.store).get().warnings().map(Warning::kind))
                .containsExactly(Warning.Kind.AMBIGUOUS);
        assertThat(reader.lines()).containsExactly("8");
    }
}
