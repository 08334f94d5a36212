package dev.reprise.jline.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WithheldTextTest {
    @ParameterizedTest
    @CsvSource({
        "m4de5,  m4de5,          true",
        "m4de5,  a m4de5 b,      true",
        "m4de5,  -pm4de5,        true",
        "m4de5,  -um4de5,        false",
        "m4de5,  m4de5b,         false",
        "m4de5,  m4de5b (m4de5), true",
        "m4de56, -um4de56b,      true",
        "m4de56, m4de5,          false"
    })
    void aShortSecretCountsOnlyAsAWordOrAfterItsFlag(String secret, String line, boolean isIn) {
        assertThat(new WithheldText(secret, 'p').isIn(line)).isEqualTo(isIn);
    }
}
