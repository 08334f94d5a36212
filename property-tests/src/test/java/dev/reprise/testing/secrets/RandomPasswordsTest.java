package dev.reprise.testing.secrets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Secrets;
import dev.reprise.parser.Span;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** Random passwords, with every printable character, in each way of quoting that a place allows. */
class RandomPasswordsTest {
    private static final int TRIES = 300;
    private static final String QUOTES = "(?:'\\\\''|['\"])+";
    private static final String PRINTABLE =
            IntStream.rangeClosed(' ', '~').mapToObj(Character::toString).collect(Collectors.joining()) + "éя";

    /** How a password is written. What it adds before and after is no part of the secret. */
    record Quoting(String open, UnaryOperator<String> escape, String close) {}

    /** The line has X for the password. */
    record Place(String line, Quoting quoting) {
        /** Whether a secret is found. If one is, it must be all of the password. */
        boolean isFound(String password) {
            String written = quoting.escape.apply(password);
            String before = line.substring(0, line.indexOf('X')) + quoting.open;
            String whole = before + written + quoting.close + line.substring(line.indexOf('X') + 1);
            List<Span> spans = Secrets.common().spansIn(whole).asJava();
            int end = before.length() + written.length();
            // Quotes at the edge may stay, where they only close or open a quotation.
            int from = before.length()
                    + written.length()
                    - written.replaceFirst("^" + QUOTES, "").length();
            int to = end
                    - written.length()
                    + written.replaceFirst(QUOTES + "$", "").length();
            boolean touched = spans.stream().anyMatch(span -> span.end() > before.length() && span.start() < end);
            assertThat(!touched || spans.stream().anyMatch(span -> span.start() <= from && span.end() >= to))
                    .as("%s gives %s", whole, Secrets.common().mask(whole))
                    .isTrue();
            return touched;
        }

        @Override
        public String toString() {
            return line.replace("X", quoting.open + quoting.escape.apply("X") + quoting.close);
        }
    }

    private static final Quoting SINGLE = new Quoting("'", text -> text.replace("'", "'\\''"), "'");
    private static final Quoting SHLEX = new Quoting("'", text -> text.replace("'", "'\"'\"'"), "'");
    private static final Quoting DOUBLE = new Quoting("\"", text -> escaped(text, "[\"\\\\$`]"), "\"");
    private static final Quoting ANSI = new Quoting("$'", text -> escaped(text, "['\\\\]"), "'");
    private static final Quoting BACKSLASHES = new Quoting("", text -> escaped(text, "[^\\w@%+=:,./-]"), "");
    private static final Quoting SQL = new Quoting("'", text -> text.replace("'", "''"), "'");
    private static final Quoting NATIONAL = new Quoting("N'", SQL.escape, "'");
    private static final Quoting ESCAPED = new Quoting("E'", ANSI.escape, "'");
    private static final Quoting DOLLARS = new Quoting("$pw$", text -> text, "$pw$");
    /** Oracle has no way to write a double quote in it. */
    private static final Quoting IDENTIFIER = new Quoting("\"", text -> text.replace('"', '_'), "\"");

    private static final Quoting JAVA = new Quoting("\"", text -> escaped(text, "[\"\\\\]"), "\"");
    private static final Quoting PYTHON = new Quoting("'", ANSI.escape, "'");
    private static final Quoting TRIPLE = new Quoting("\"\"\"", JAVA.escape, "\"\"\"");
    private static final Quoting POWERSHELL = new Quoting("\"", text -> text.replaceAll("[`\"$]", "`$0"), "\"");
    private static final Quoting BRACES = new Quoting("{", text -> text.replace("}", "}}"), "}");
    private static final Quoting BARE = new Quoting("", String::strip, "");
    private static final Quoting IN_SINGLE = new Quoting("", text -> SINGLE.escape.apply(text.strip()), "");
    private static final Quoting SQL_IN_DOUBLE =
            new Quoting("'", text -> DOUBLE.escape.apply(SQL.escape.apply(text)), "'");
    private static final Quoting JSON_IN_SINGLE =
            new Quoting("\"", text -> SINGLE.escape.apply(JAVA.escape.apply(text)), "\"");
    private static final Quoting JSON_IN_DOUBLE =
            new Quoting("\\\"", text -> DOUBLE.escape.apply(JAVA.escape.apply(text)), "\\\"");
    private static final Quoting NO_SPACE = new Quoting("", text -> text.replaceAll("[ '\"]", "_"), "");

    private static final List<Place> PLACES = Stream.of(
                    places(
                            List.of(SINGLE, SHLEX, DOUBLE, ANSI, BACKSLASHES),
                            "PGPASSWORD=X psql -h db",
                            "mysql -u app -pX db",
                            "login --password X --user app",
                            "login --password=X; ls",
                            "login --password \\\n  X",
                            "curl -u app:X https://example.com",
                            "set -gx API_TOKEN X",
                            "keytool -list -storepass X -keystore a.jks"),
                    places(
                            List.of(SQL, NATIONAL, ESCAPED, DOLLARS),
                            "ALTER ROLE app PASSWORD X VALID UNTIL 'infinity';"),
                    places(
                            List.of(SQL, NATIONAL),
                            "CREATE LOGIN app WITH PASSWORD = X, CHECK_POLICY = ON",
                            "ALTER LOGIN a WITH PASSWORD=X;"),
                    places(
                            List.of(SQL, PYTHON, JAVA, IDENTIFIER),
                            "ALTER USER app IDENTIFIED BY X;",
                            "ALTER USER a IDENTIFIED BY 'new' REPLACE X"),
                    places(
                            List.of(JAVA, PYTHON, TRIPLE),
                            "source.setPassword(X);",
                            "props.put(\"password\", X)",
                            "getConnection(url, \"app\", X)",
                            "connect(user='app', password=X, host='db')",
                            "val password = X"),
                    places(List.of(SQL, POWERSHELL), "$env:API_TOKEN = X", "ConvertTo-SecureString X -AsPlainText"),
                    places(List.of(BRACES), "jdbc:sqlserver://db;password=X;encrypt=true"),
                    places(List.of(BARE), "Authorization: ApiKey X"),
                    places(
                            List.of(IN_SINGLE),
                            "docker run -e 'DB_PASSWORD=X' app",
                            "curl -u 'app:X' example.com",
                            "curl -H 'Authorization: Bearer X' example.com"),
                    places(List.of(SQL_IN_DOUBLE), "psql -c \"ALTER ROLE app PASSWORD X\" db"),
                    places(List.of(JSON_IN_SINGLE), "curl -d '{\"password\": X, \"user\": \"app\"}' example.com"),
                    places(List.of(JSON_IN_DOUBLE), "curl -d \"{\\\"password\\\":X}\" example.com"),
                    places(
                            List.of(NO_SPACE),
                            "psql 'postgres://app:X@db.example.com/app'",
                            "!connect jdbc:h2:mem app X",
                            "AUTH X",
                            "connect app/aX@db"))
            .flatMap(List::stream)
            .toList();

    @Property(seed = "1", tries = 20_000)
    void aMaskLeavesNoPartOfASecretThatWasFound(@ForAll("places") Place place, @ForAll("passwords") String password) {
        place.isFound(password);
    }

    /** Now and then a random password has the very shape of a placeholder or a variable. */
    @Test
    void nearlyEveryRandomPasswordIsFoundInEachPlace() {
        var random = new Random(1);
        for (Place place : PLACES) {
            List<String> missed = Stream.generate(() -> random.ints(8 + random.nextInt(13), 0, PRINTABLE.length())
                            .mapToObj(at -> PRINTABLE.substring(at, at + 1))
                            .collect(Collectors.joining()))
                    .limit(TRIES)
                    .filter(password -> !place.isFound(password))
                    .toList();
            assertThat(missed).as("%s", place).hasSizeLessThanOrEqualTo(TRIES / 50);
        }
    }

    @Provide
    Arbitrary<Place> places() {
        return Arbitraries.of(PLACES);
    }

    /** Half of them are mostly the characters that quote and separate. */
    @Provide
    Arbitrary<String> passwords() {
        return Arbitraries.of(PRINTABLE, "aZ9'\"\\`$ ;&|,=(){}@")
                .flatMap(alphabet ->
                        Arbitraries.strings().withChars(alphabet).ofMinLength(6).ofMaxLength(20));
    }

    private static List<Place> places(List<Quoting> quotings, String... lines) {
        return Stream.of(lines)
                .flatMap(line -> quotings.stream().map(quoting -> new Place(line, quoting)))
                .toList();
    }

    private static String escaped(String text, String special) {
        return text.replaceAll(special, "\\\\$0");
    }
}
