package dev.reprise;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.parser.Span;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every value here is made up. */
class SecretsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            ALTER USER app WITH PASSWORD 'it''s made up';        ¦ ALTER USER app WITH PASSWORD '***';
            set password for app = password('m4de');             ¦ set password for app = password('***');
            CREATE USER app IDENTIFIED BY m4de;                  ¦ CREATE USER app IDENTIFIED BY ***;
            create user a identified with sha256 by "m4 de"      ¦ create user a identified with sha256 by "***"
            login --password m4de --user app                     ¦ login --password *** --user app
            login --api-token=m4de; ls                           ¦ login --api-token=***; ls
            keytool -storepass=x -db-password 'm4 de             ¦ keytool -storepass=*** -db-password '***
            mysql -u app -pm4de db                               ¦ mysql -u app -p*** db
            sshpass -p m4de ssh host                             ¦ sshpass -p *** ssh host
            docker login -u app -p m4de                          ¦ docker login -u app -p ***
            redis-cli -h host -a m4de                            ¦ redis-cli -h host -a ***
            curl -u app:m4de https://example.com                 ¦ curl -u app:*** https://example.com
            openssl enc -passin pass:m4de                        ¦ openssl enc -passin pass:***
            PGPASSWORD=m4de DB_PASS='$m4 de' psql                ¦ PGPASSWORD=*** DB_PASS='***' psql
            export AWS_SECRET_ACCESS_KEY="m4/de"                 ¦ export AWS_SECRET_ACCESS_KEY="***"
            api_key = "m4de"                                     ¦ api_key = "***"
            {"password": "m4de", "token":"m4de"}                 ¦ {"password": "***", "token":"***"}
            git clone https://app:m4@de@example.com/a@b          ¦ git clone https://app:***@example.com/a@b
            jdbc:x://host?user=app&password=m4de&ssl=1           ¦ jdbc:x://host?user=app&password=***&ssl=1
            curl -H 'Authorization: Bearer m4de' -H "X-Api-Key: m4de" ¦ curl -H 'Authorization: Bearer ***' -H "X-Api-Key: ***"
            """)
    void aLiteralCredentialIsFoundAndMasked(String line, String masked) {
        assertThat(Secrets.common().foundIn(line)).isTrue();
        assertThat(Secrets.common().mask(line)).isEqualTo(masked);
        assertThat(Secrets.common().foundIn(masked)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "man passwd",
                "cat /etc/passwd",
                "select password_hash from users where password_hash = 'x'",
                "grep -r password src",
                "export TOKEN=$(cat token)",
                "PGPASSWORD=$PASS psql",
                "TOKEN=\"${A}\" TOKEN='$A' TOKEN=`pass x`",
                "login --password \"$P\"",
                "docker login --password-stdin",
                "psql --no-password db",
                "mysql -u app -p db",
                "mysql -P3306",
                "mkdir -p a",
                "find / -name mysql -print",
                "OLDPWD=a bypass=b",
                "password = getpass()",
                "connect(password=getpass(), token=env['T'])",
                "if token == 'a'",
                "where password = ?",
                "TOKEN= ls",
                "https://example.com:8080/a@b",
                "https://app:$PASS@example.com",
                "curl -H \"Authorization: Bearer $T\"",
                "login --token --verbose",
                "--private-key ~/.ssh/id",
                "grep -l -- '-----BEGIN RSA PRIVATE KEY-----' *",
                "pip install sk-learn-contrib-lightning-tools",
                "read -p 'Enter password: ' 'x'"
            })
    void aMentionIsNoSecret(String line) {
        assertThat(Secrets.common().spansIn(line).asJava()).isEmpty();
    }

    @Test
    void keysAndTokensAreKnownByTheirShape() {
        String tail = "M4de".repeat(9);
        for (String token : List.of(
                "ghp_" + tail,
                "xoxb-" + tail,
                "sk-" + tail,
                "AKIA" + "M4DE".repeat(4),
                "eyJ" + tail + ".eyJ" + tail + ".x")) {
            assertThat(Secrets.common().spansIn("echo " + token + " | a").asJava())
                    .containsExactly(new Span(5, token));
        }
        String begin = "echo '-----BEGIN EC PRIVATE KEY-----\n";
        assertThat(Secrets.common().mask(begin + tail + "\n" + tail + "\n-----END EC"))
                .isEqualTo(begin + "***-----END EC");
    }

    @Test
    void anApplicationAddsRulesAndOverlapsAreJoined() {
        Secrets more = Secrets.common().withRule(Pattern.compile("pin (\\d*)")).withRule(Pattern.compile("de \\w+"));
        assertThat(more.mask("pin 1234, pin , TOKEN=m4de up.")).isEqualTo("pin ***, pin , TOKEN=***.");
        assertThat(Secrets.common().foundIn("pin 1234")).isFalse();
    }

    /** A rule that took quadratic time, or stack for each character, would never get through these. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "a",
                " ",
                "-",
                "--a",
                "password ",
                "password'",
                "token=\"\\",
                "://a:",
                "mysql ",
                "eyJ",
                "identified with ",
                "token=a(",
                "token=",
                "sk-"
            })
    void aLongLineIsScannedOnce(String piece) {
        assertThat(Secrets.common().mask(piece.repeat(200_000 / piece.length()) + "( \"'\" \" '\" TOKEN=m4de"))
                .isNotEmpty();
    }
}
