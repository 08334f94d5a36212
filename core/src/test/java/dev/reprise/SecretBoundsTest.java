package dev.reprise;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a secret ends, and how far the rules look. Every value here is made up. */
class SecretBoundsTest {
    private final Secrets secrets = Secrets.common();

    private void assertMasked(String line, String masked) {
        assertThat(secrets.mask(line.replace('⏎', '\n'))).isEqualTo(masked.replace('⏎', '\n'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            password=a,ssl=1                     ¦ password=***
            login --password 'm4 de⏎up; ls⏎pwd   ¦ login --password '***
            alter user a password 'm4 de;⏎up     ¦ alter user a password '***
            PASSWORD="m4 de⏎up && ls             ¦ PASSWORD="***
            """)
    void inDoubtTheMaskTakesTooMuch(String line, String masked) {
        assertMasked(line, masked);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "PASSWORD=",
                "export PASSWORD=",
                "login --password ",
                "login --password=",
                "mysql -p",
                "cat <<END⏎DB_PASSWORD="
            })
    void aBarePasswordEndsOnlyWhereACommandSurelyDoes(String start) {
        for (String end : List.of(" ls", "&&ls", "||ls", "; ls", "& ls", "| ls", ";name=1", "&name=1")) {
            assertMasked(start + "m4de" + end, start + "***" + end);
        }
        for (String more : List.of(";up", "&up", "|up", ",up")) {
            assertMasked(start + "m4de" + more + " ls", start + "*** ls");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            password = "m4" "de"                 ¦ password = "***" "de"
            alter user a password 'm4' 'de';     ¦ alter user a password '***' 'de';
            password = "m4" + "de"               ¦ password = "***"
            alter user a password 'm4' || 'de';  ¦ alter user a password '***';
            """)
    void aSecondLiteralCountsOnlyIfItIsJoined(String line, String masked) {
        assertMasked(line, masked);
    }

    @Test
    void quotationsAreReadFourDeep() {
        String line = "mysql -pm4de db";
        for (int depth = 1; depth <= 4; depth++) {
            line = "bash -c \"" + line.replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
            assertMasked(line, line.replace("m4de", "***"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"github_pat_", "glpat-", "xoxp-", "sk_live_", "rk_test_", "npm_"})
    void aVendorsPrefixGivesATokenAway(String prefix) {
        assertMasked("echo " + prefix + "M4de".repeat(9), "echo ***");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"login --password <password>", "API_TOKEN={{token}}", "PASSWORD=xxxxxxxx", "PASSWORD=$ecret"})
    void aPlaceholderOrWhatLooksLikeAVariableIsNoSecret(String line) {
        assertThat(secrets.foundIn(line)).isFalse();
    }

    @Test
    void aPolicyKeepsALineOutAndAReferencePassesOverIt() {
        Policy<Object> policy = Policy.keepAll().ignoring(entry -> secrets.foundIn(entry.line()));
        History<Object> history =
                History.of("ls").add(Entry.of("mysql -pm4de"), policy).history();
        assertThat(history).containsExactly(Entry.of("ls"));
        assertThat(history.expand("!!").result().text()).isEqualTo("ls");
    }
}
