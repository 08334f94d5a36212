package dev.reprise.internal.secrets;

import dev.reprise.internal.search.TextRange;
import io.vavr.collection.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the credentials that their own look gives away. Each pattern is possessive or bounded, and so takes linear time. */
final class Shapes {
    private static final String PREFIXES =
            "gh[pousr]_|github_pat_|gl(?:pat|rt|dt|ptt|sa|c)[-_]|xox[abeprs]-|xapp-|[sr]k_(?:live|test)_"
                    + "|whsec_|npm_|hf_|pypi-|sk-|AIza|GOCSPX-|ya29\\.|do[opr]_v1_|hv[sbr]\\.|dckr_pat_|sq[apu]_|shp(?:at|ss|ca)_|dapi"
                    + "|ATATT|AKCp|cmVmdGtu|rubygems_|PMAK-|NRAK-|tskey-|lin_api_|pul-|sbp_|sha256~|AGE-SECRET-KEY-";

    /** The first group of each is the secret. */
    private static final List<Pattern> SHAPES = List.of(
                    "-----BEGIN [A-Z ]{0,30}PRIVATE KEY[A-Z ]{0,10}-----(?:\\s|\\\\n)*+"
                            + "((?=[\\w+/]{16}|Proc-Type)(?:(?!-----END)[\\w+/=:,\\s\\\\-])++)",
                    "(?<![\\w-])((?:" + PREFIXES + ")(?=[\\w-]{0,40}[A-Z0-9])[\\w-]{20,}+(?:\\.[\\w-]{2,}+)*+"
                            + "|A[KS]IA[A-Z0-9]{16}\\b|SG\\.[\\w-]{16,}+\\.[\\w-]{16,}+|eyJ[\\w-]{8,}+\\.[\\w-]{8,}+\\.[\\w-]*+)",
                    "(?<![\\w-])(?:Bearer|Basic) (?=[\\w+/.~-]{0,40}\\d)([\\w+/.~-]{16,}+=*+)",
                    "(?:/services/T\\w++/B\\w++|/api/webhooks/\\d++)/([\\w-]{16,}+)",
                    "/bot(\\d{6,}+:[\\w-]{30,}+)",
                    // A key in place of the user's name.
                    "\\s-u ?['\"]?(?=[\\w-]{0,40}\\d)([\\w-]{20,}+):(?:[xX]|api_token)?(?![^\\s'\"])",
                    // A row of .pgpass.
                    "(?m)(?:^|(?<=['\"]))[\\w.*-]{1,253}+:(?:\\d{4,5}+|\\*):[\\w*-]{1,64}+:[\\w.*-]{1,64}+:(?![$*<\\s])"
                            + "((?:(?!['\"](?:\\s|$))[^\\n])++)")
            .map(Pattern::compile);

    private Shapes() {}

    static List<TextRange> in(String line) {
        return SHAPES.flatMap(shape -> matches(shape, line));
    }

    /** Each first group, or each whole match if the pattern has no group. */
    static List<TextRange> matches(Pattern pattern, String line) {
        List<TextRange> found = List.empty();
        for (Matcher matcher = pattern.matcher(line); matcher.find(); ) {
            int group = Math.min(matcher.groupCount(), 1);
            if (matcher.start(group) < matcher.end(group)) {
                found = found.prepend(new TextRange(matcher.start(group), matcher.end(group)));
            }
        }
        return found;
    }
}
