package dev.reprise;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.parser.Span;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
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

    /** X is the secret, and ⏎ a line feed. */
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            source.setPassword("X");
            props.put("password", "X")
            DriverManager.getConnection(url, "u", "X")
            db.auth('u', 'X')
            val token: String = "X"
            Map("user" -> "u", "password" -> "X")
            headers = {"Authorization": "Bearer X"}
            store.load(in, "X".toCharArray())
            run(["login", "--password", "X"])
            connect u/X@db
            jdbc:oracle:thin:u/X@//db:1521/a
            !connect jdbc:h2:mem u X
            AUTH X
            mongosh -u u -p X
            cqlsh db -u u -p X
            beeline -n u -p X
            sqlcmd -S db -U u -P X
            CREATE LOGIN u WITH PASSWORD = N'X'
            PASSWORD=N'X'
            SET PASSWORD FOR u = 'X'
            SET PASSWORD FOR 'u'@'h'='X'
            ALTER USER u IDENTIFIED BY 'X' REPLACE 'X'
            INSERT INTO users (name, password) VALUES ('a', 'X'), ('b', 'X');
            ALTER ROLE u⏎PASSWORD⏎'X';
            set -gx API_TOKEN X
            setenv API_TOKEN X
            setx API_TOKEN X
            aws configure set aws_secret_access_key X
            password: X
            smtp:⏎  password: |⏎    X⏎  port: 587
            - name: DB_PASSWORD⏎  value: X
            <server><password>X</password></server>
            ConvertTo-SecureString 'X'
            keytool -list -storepass X -keypass X
            curl example.com \\⏎ -u a:X
            curl "example.com?a=1&b=2" -u a:X
            login --password \\⏎ X
            Authorization: ApiKey X
            bash -c 'PGPASSWORD=X psql -h db'
            docker exec -it mysql mysql -uroot -pX shop
            sshpass -p X ssh -p 22 host
            echo -n 'X' | docker login -u u --password-stdin
            update users set password=md5('X') where id=1
            connect u/"X"@db
            cat <<END # don't keep⏎DB_PASSWORD='X'
            """)
    void onlyTheSecretIsMasked(String row) {
        String line = row.replace('⏎', '\n');
        assertThat(Secrets.common().mask(line.replace("X", "m4de"))).isEqualTo(line.replace("X", "***"));
        assertThat(Secrets.common().foundIn(line.replace("X", "***"))).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            login --password '@made'          ¦ login --password '***'
            login --password '/made'          ¦ login --password '***'
            login --password "{made}"         ¦ login --password "***"
            login --password 'ma(de'          ¦ login --password '***'
            PASSWORD=a,b ls                   ¦ PASSWORD=*** ls
            PASSWORD=a'b c' ls                ¦ PASSWORD=*** ls
            jdbc:x://db;password={a;b};ssl=1  ¦ jdbc:x://db;password=***;ssl=1
            Server=db;Pwd=made up;Pooling=no  ¦ Server=db;Pwd=***;Pooling=no
            -- I'm new⏎alter user a password 'm4#de';     ¦ -- I'm new⏎alter user a password '***';
            /* a's db's */ alter user a password 'm4 de' /* c's */ ¦ /* a's db's */ alter user a password '***' /* c's */
            echo 5" ; export PASSWORD="m4 de" ¦ echo 5" ; export PASSWORD="***"
            DB_PASSWORD=m4'de⏎HOST=db         ¦ DB_PASSWORD=***⏎HOST=db
            export PASSWORD='m4!'@de; ls      ¦ export PASSWORD=***; ls
            export PASSWORD=“m4 de”; ls       ¦ export PASSWORD=***; ls
            identified by `M4 de`;            ¦ identified by ***;
            password = "m4" + "de";           ¦ password = "***";
            <password>m4>de</password>        ¦ <password>***</password>
            password: |⏎  m4⏎⏎  de⏎port: 1    ¦ password: |⏎  ***⏎port: 1
            a: 1⏎password: m4 de⏎  up⏎b: 2    ¦ a: 1⏎password: ***⏎b: 2
            echo 'h:5432:db:u:m4 de' >> f     ¦ echo 'h:5432:db:u:***' >> f
            postgres://u:m4@de/up@db/x        ¦ postgres://u:***@db/x
            curl -d 'a=b&password=m4 de&cc=d' ¦ curl -d 'a=b&password=***&cc=d'
            echo -n made up | sudo -S ls      ¦ echo -n *** *** | sudo -S ls
            curl -u u:Made7[up] example.com   ¦ curl -u u:*** example.com
            mysql -p123                       ¦ mysql -p***
            password 'm4de***'                ¦ password '***'
            password 'my.secret'              ¦ password '***'
            mysql -pmypassword shop           ¦ mysql -p*** shop
            """)
    void punctuationNeitherHidesNorEndsASecret(String line, String masked) {
        assertThat(Secrets.common().mask(line.replace('⏎', '\n'))).isEqualTo(masked.replace('⏎', '\n'));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"psql postgres://u:X@db.example.com/x", "sqlplus u/X@db", "PASSWORD=X ls", "Server=db;Pwd=X;a=b"
            })
    void aSecretOfAnyLengthIsMaskedWhole(String line) {
        for (int length : List.of(250, 252, 255, 2100, 5000)) {
            String secret = "Zq".repeat(length / 2) + "@QqQq" + "/Zq".repeat(length / 10);
            assertThat(Secrets.common().mask(line.replace("X", secret))).doesNotContain("Zq", "Qq");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "update users set password=null,name='a' where id=1;",
                "update users set token=null, name='a'",
                "sed 's/password=[^&]*//' log",
                "psql --password db",
                "login --password path/to/file",
                "helm install --set auth.existingSecret=name",
                "curl example.com?page_token=2",
                "connect(password=pw)",
                "ffmpeg -pass 1",
                "docker run --name mongo -p 27017:27017 mongo",
                "mysql -u root -p shop2024",
                "mongosh -p\nshow",
                "df.select(\"user\", \"password\", \"email\")",
                "git commit -m 'fix password: handle empty'",
                "grep password 'my file'",
                "url = f\"postgresql://{user}:{password}@{host}/db\"",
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
                "sk-",
                "(",
                "f(a,",
                "://a:@",
                "sqlplus a/b(",
                "echo a | ",
                "password: |\n",
                "password $a$ ",
                "'\"\\\""
            })
    @Tag("large")
    void aLongLineIsScannedOnce(String piece) {
        assertThat(Secrets.common().mask(piece.repeat(200_000 / piece.length()) + "( \"'\" \" '\" TOKEN=m4de"))
                .isNotEmpty();
    }
}
