package dev.reprise.internal.secrets;

import io.vavr.collection.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Which names of variables, flags, fields and headers mean a credential. The last word of a name says what it holds. */
final class CredentialNames {
    private static final int LONGEST = 100;
    /** How many tokens before {@code value} its {@code name} may stand. */
    private static final int PAIR = 10;

    private static final Pattern VALUE = Pattern.compile("(?i)-*+(?:parameter)?value");

    /** A plain token is as often a lexer's, that flag mostly names a stored secret, and the last is npm's. */
    private static final Map<String, Hint> EXCEPTIONS =
            Map.of("token", Hint.LIKELY, "--secret", Hint.WEAK, "_auth", Hint.STRONG);

    /** These count at the end of a word too, as in {@code PGPASSWORD}. */
    private static final Set<String> ENDINGS = words(
            "password passwd passphrase secret token apikey accesskey secretkey privatekey authkey storepass keypass sshpass "
                    + "requirepass masterauth dbpass userpass rootpw bindpw dbpwd authorization");

    private static final Set<String> STRONG = words("pass pwd pw pswd psw passcode psk");
    private static final Set<String> WEAK =
            words("auth credential credentials creds pat bearer otp secrets sessionid jsessionid phpsessid");
    private static final Set<String> FAINT = words("key sig signature session sid cookie jwt sas login code hmac");

    /** What makes a key a credential. */
    private static final Set<String> KINDS_OF_KEY = words(
            "api access secret private auth encryption encrypt master license licence account app application signing "
                    + "subscription client shared admin service storage unseal functions deploy consumer crypto aes hmac");

    /** What may follow without changing the meaning, as in {@code SECRET_KEY_BASE}. */
    private static final Set<String> FORMS =
            words("base b64 base64 value string str text plain plaintext hex bytes chars raw");

    /** Before the last word, these make it a switch, a count or the name of something. */
    private static final Set<String> NOT_HELD = words(
            "no ask use has is require requires skip show hide allow enable disable force prompt max min num generate "
                    + "random empty first second single multi two");

    /** The same for any but a password. */
    private static final Set<String> OTHER_KINDS = words(
            "with pull tls page next continuation pagination start starting sync cancel cancellation idempotency eos bos "
                    + "pad unk sep stop public pub primary foreign partition sort cache row routing socket host ssh gpg object");

    /** As the last word, these are about a credential and not one. */
    private static final Set<String> ABOUT = words(
            "file path dir name id ids url uri endpoint type length len size policy hash hashed encoder encryption "
                    + "expiry expires expiration ttl timeout lifetime count limit ref arn env var command cmd stdin field "
                    + "column header prefix pattern regex format version method mode provider helper store source location "
                    + "algorithm age at date time prompt label param parameter user username host manager backend class key keys spec");

    private static final Pattern BETWEEN_WORDS =
            Pattern.compile("[^A-Za-z0-9]++|(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])");

    private CredentialNames() {}

    /** What the name that a token has says. Where it is only {@code value}, the name that is given just before decides. */
    static Hint hintAt(Passage passage, int index) {
        String name = passage.content(index);
        if (VALUE.matcher(name).matches()) {
            boolean named = List.range(index - PAIR, index).exists(before -> isCredential(passage.content(before)));
            return named ? Hint.STRONG : Hint.NONE;
        }
        return hintOf(name);
    }

    static boolean isCredential(String name) {
        return hintOf(name).compareTo(Hint.LIKELY) >= 0;
    }

    static Hint hintOf(String name) {
        if (EXCEPTIONS.containsKey(name)) {
            return EXCEPTIONS.get(name);
        }
        if (name.length() > LONGEST || name.chars().anyMatch(c -> c == '/' || c == '=' || c == ' ')) {
            return Hint.NONE;
        }
        List<String> lastFirst = List.of(BETWEEN_WORDS.split(name, -1))
                .map(word -> word.toLowerCase(Locale.ROOT))
                .reverse()
                .dropWhile(word -> FORMS.contains(word) || withoutNumber(word).isEmpty())
                .map(CredentialNames::withoutNumber);
        Hint hint = hintOf(lastFirst);
        // As in TOKEN_PROD.
        boolean qualified = hint == Hint.NONE
                && lastFirst.size() > 1
                && !ABOUT.contains(lastFirst.head())
                && hintOf(lastFirst.tail()) == Hint.STRONG;
        return qualified ? Hint.WEAK : hint;
    }

    /** Whether a name is that of an HTTP header whose value starts with a scheme. */
    static boolean takesScheme(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith("authorization");
    }

    private static Hint hintOf(List<String> lastFirst) {
        String last = lastFirst.headOption().getOrElse("");
        String before = lastFirst.drop(1).headOption().getOrElse("");
        if (NOT_HELD.contains(before)
                || (OTHER_KINDS.contains(before) && !last.startsWith("pass"))
                || lastFirst.contains("existing")) {
            return Hint.NONE;
        }
        if (STRONG.contains(last)
                || ENDINGS.stream().anyMatch(last::endsWith)
                || (last.equals("key") && KINDS_OF_KEY.contains(before))) {
            return Hint.STRONG;
        }
        return WEAK.contains(last) ? Hint.WEAK : FAINT.contains(last) ? Hint.FAINT : Hint.NONE;
    }

    private static String withoutNumber(String word) {
        int end = word.length();
        while (end > 0 && Character.isDigit(word.charAt(end - 1))) {
            end--;
        }
        return word.substring(0, end);
    }

    private static Set<String> words(String all) {
        return Set.of(all.split(" ", -1));
    }
}
