package dev.reprise.internal.secrets;

import dev.reprise.internal.search.TextRange;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds a credential among the literals in brackets: the arguments of a call, a pair, or a row of SQL. */
final class Calls {
    /** The calls that take a credential, by the end of their name in lower case. */
    private record Signature(String name, int arguments, int secret) {}

    private static final List<Signature> SIGNATURES =
            List.of("""
            getconnection(_,_,SECRET) jdbcconnectionpool.create(_,_,SECRET) datasource(_,_,SECRET) datasource(_,_,_,SECRET)
            sql.newinstance(_,_,SECRET) sql.newinstance(_,_,SECRET,_) sql.withinstance(_,_,SECRET,_) jdbi.create(_,_,SECRET)
            dsl.using(_,_,SECRET) forurl(_,_,SECRET) connectionpool.singleton(_,_,SECRET) fromdrivermanager(_,_,_,SECRET)
            getconnection(_,SECRET) createconnection(_,SECRET) createcontext(_,SECRET) connectionfactory(_,SECRET,_)
            auth(SECRET) auth(_,SECRET) authenticate(_,SECRET) authentication(_,SECRET) authenticator(_,SECRET)
            login(_,SECRET) basic(_,SECRET) bearer(SECRET) oauth2(SECRET) authprovider(_,SECRET) authenticationtoken(_,SECRET)
            credential(SECRET) credential(_,SECRET) credential(_,_,SECRET) credentials(_,SECRET) credentials.create(_,SECRET)
            credentialsprovider(_,SECRET) passwordtoken(_,SECRET) simple_bind_s(_,SECRET) ftp(_,_,SECRET)
            set_password(_,_,SECRET) changeuser(_,SECRET) changeuserpassword(_,SECRET) adduser(_,SECRET)
            create_user(_,SECRET) create_user(_,_,SECRET) create_superuser(_,_,SECRET) credentials(_,_,_,SECRET)
            secretkeyspec(SECRET,_) remotesecure(_,_,_,SECRET) remotesecure(_,_,_,_,SECRET) .connect(_,_,SECRET)
            pbekeyspec(SECRET) passwordprotection(SECRET) hmac256(SECRET) hmac512(SECRET) fernet(SECRET) jwt.encode(_,SECRET)
            hashpw(SECRET,_) checkpw(SECRET,_) encoder.encode(SECRET) crypt(SECRET,_) pgp_sym_encrypt(_,SECRET)
            pgp_sym_decrypt(_,SECRET) aes_encrypt(_,SECRET) aes_decrypt(_,SECRET) encryptbypassphrase(SECRET,_)
            mysql(_,_,_,_,SECRET) postgresql(_,_,_,_,SECRET) remote(_,_,_,SECRET) remote(_,_,_,_,SECRET) s3(_,_,SECRET,_)
            """.strip().split("\\s+", -1)).map(Calls::signature);

    private static final Pattern READS = Pattern.compile(
            "(?:get|read|find|fetch|load|has|is|prompt|ask|delete|remove|describe|list|next|parse|count).*");
    private static final Pattern SETS = Pattern.compile(
            "(?:set|put|add|with(?!column)|header|option|config|conf|property|append|.*param|field|data).*");
    private static final Set<String> LISTS = Set.of("select", "drop", "in", "exclude", "only", "values", "replace");

    private final Passage passage;

    private Calls(Passage passage) {
        this.passage = passage;
    }

    static Iterator<TextRange> in(Passage passage) {
        var calls = new Calls(passage);
        return Iterator.range(0, passage.size())
                .filter(index -> passage.is(index, "("))
                .flatMap(calls::within);
    }

    private static Signature signature(String row) {
        List<String> arguments =
                List.of(row.substring(row.indexOf('(') + 1, row.length() - 1).split(",", -1));
        return new Signature(row.substring(0, row.indexOf('(')), arguments.size(), arguments.indexOf("SECRET"));
    }

    private List<TextRange> within(int opener) {
        List<Integer> arguments = arguments(opener);
        int callee = callee(opener);
        String name = passage.isWord(callee) ? passage.content(callee) : "";
        String method = name.substring(name.lastIndexOf('.') + 1);
        String lowerCase = name.toLowerCase(Locale.ROOT);
        List<TextRange> found = SIGNATURES
                .filter(known -> known.arguments == arguments.size() && lowerCase.endsWith(known.name))
                .flatMap(known -> literal(arguments.get(known.secret), Hint.STRONG));
        return found.appendAll(ofSetter(method, arguments))
                .appendAll(ofPairs(method.toLowerCase(Locale.ROOT), arguments))
                .appendAll(ofRow(opener, arguments))
                .appendAll(arguments
                        .filter(argument -> passage.content(argument + 1).equals(".toCharArray"))
                        .flatMap(argument -> literal(argument, arguments.size() > 1 ? Hint.STRONG : Hint.WEAK)));
    }

    /** Python's {@code auth=(…)} reads as a call, and so do PowerShell's {@code [Type]::new(…)} and Scala's {@code f[A](…)}. */
    private int callee(int opener) {
        if (passage.content(opener - 1).equals("new") && passage.is(opener - 4, "]")) {
            return opener - 5;
        }
        return passage.is(opener - 1, "]")
                ? passage.opener(opener - 1) - 1
                : opener - (passage.is(opener - 1, "=") ? 2 : 1);
    }

    /** As in {@code setPassword("…")}. */
    private Option<TextRange> ofSetter(String method, List<Integer> arguments) {
        String lowerCase = method.toLowerCase(Locale.ROOT);
        Hint hint = CredentialNames.hintOf(method.replaceFirst("^(?:with|use)", ""));
        if (arguments.isEmpty() || READS.matcher(lowerCase).matches()) {
            return Option.none();
        }
        boolean isPlain = arguments.size() == 1
                && (lowerCase.contains("pass") || SETS.matcher(lowerCase).matches());
        return literal(arguments.last(), isPlain ? hint : hint.atMost(Hint.WEAK));
    }

    /** As in {@code put("password", "…")}. Where nothing is set, the two may be items of a list. */
    private List<TextRange> ofPairs(String method, List<Integer> arguments) {
        Hint most = LISTS.contains(method) ? Hint.NONE : SETS.matcher(method).matches() ? Hint.STRONG : Hint.WEAK;
        return arguments.zip(arguments.drop(1)).flatMap(pair -> {
            String name = passage.content(pair._1);
            boolean isName =
                    passage.is(pair._1 + 1, ",") && (passage.isQuoted(pair._1) || name.matches("(?:.*\\.)?[A-Z_]++"));
            Hint hint = !isName
                    ? Hint.NONE
                    : CredentialNames.hintOf(name.replaceFirst("_CONFIG$", "")).atMost(most);
            return literal(pair._2).flatMap(value -> value.givenTo(name).secretGiven(hint));
        });
    }

    /** As in {@code (name, password) VALUES (…), (…)}. */
    private List<TextRange> ofRow(int opener, List<Integer> columns) {
        int keyword = passage.closer(opener) + 1;
        if (!passage.content(keyword).equalsIgnoreCase("values")) {
            return List.empty();
        }
        List<Hint> hints = columns.map(
                column -> CredentialNames.hintOf(passage.content(passage.is(column, "`[") ? column + 1 : column)));
        List<TextRange> found = List.empty();
        for (int row = keyword + 1; passage.is(row, "("); row = passage.closer(row) + 2) {
            found = found.prependAll(arguments(row).zip(hints).flatMap(cell -> literal(cell._1, cell._2)));
            if (!passage.is(passage.closer(row) + 1, ",")) {
                break;
            }
        }
        return found;
    }

    /** The first token of each. */
    private List<Integer> arguments(int opener) {
        List<Integer> reversed = List.empty();
        for (int index = opener + 1; index < passage.closer(opener); index++) {
            reversed = index == opener + 1 || passage.is(index - 1, ",") ? reversed.prepend(index) : reversed;
            index = passage.is(index, "([{") ? passage.closer(index) : index;
        }
        return reversed.reverse();
    }

    private Option<TextRange> literal(int argument, Hint hint) {
        return literal(argument).flatMap(value -> value.secretGiven(hint));
    }

    private Option<Value> literal(int argument) {
        return Option.when(passage.isQuoted(argument), () -> Values.at(passage, argument));
    }
}
