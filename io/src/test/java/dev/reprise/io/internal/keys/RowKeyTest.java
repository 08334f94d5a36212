package dev.reprise.io.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.internal.ids.Branch;
import dev.reprise.internal.ids.EntryId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RowKeyTest {
    @Test
    void theKeyOfAnEntryNamesItsId() {
        var id = new EntryId(Branch.claim(null, -3, 1), -3);
        assertThat(RowKey.textOf(id)).matches("[0-9a-f-]{36}:-3");
        assertThat(RowKey.nameIn(RowKey.textOf(id))).containsExactly(id.name());
    }

    @ParameterizedTest
    @CsvSource({"w:7, w:, 7", "a:b:-1, a:b:, -1", "12, '', 12"})
    void aKeyEndsInItsSerial(String text, String stem, long serial) {
        assertThat(RowKey.parse(text)).containsExactly(new RowKey(stem, serial));
        assertThat(new RowKey(stem, serial).text()).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "w", "w:", "w:x", "w:99999999999999999999", "12", "w:00", "w:+0"})
    void aKeyOfAnotherFormNamesNoId(String text) {
        assertThat(RowKey.nameIn(text)).isEmpty();
    }
}
