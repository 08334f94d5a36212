package dev.reprise.io.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A capital is a dated entry, and any other character an undated one. */
class RewriteMatcherTest {
    private static long[] fingerprints(String entries) {
        return entries.chars()
                .mapToLong(c -> 2L * c + (Character.isUpperCase(c) ? 1 : 0))
                .toArray();
    }

    /** The slash is where the old entries are found to end. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ABC               | true  | ''  | CBA/X               | false
            ABC               | true  | ''  | XCA/Y               | true
            ABC               | false | ''  | XCA/Y               | false
            ABC               | false | ''  | CXA/Y               | true
            ABC               | false | X   | CXA/Y               | false
            ABC               | false | XX  | CXXXA/Y             | true
            ABC               | true  | ''  | /XYZ                | false
            abcdefghI         | false | ''  | xabcdefgh/y         | false
            abcdefghI         | false | ''  | abcdefghxI/y        | true
            abcdefghi         | false | ''  | xabcdefgh/y         | false
            abcdefgh          | false | ''  | /xabcdefgy          | false
            abcdefghi         | false | ''  | /abcdxabcdefghy     | false
            abcdefghi         | false | ''  | abcxabcdefgh/y      | false
            abcd              | true  | ''  | xabcyabc/z          | true
            abcd              | true  | ''  | abc/x               | false
            abab              | true  | ''  | abab/abab           | false
            abcd              | true  | ''  | xbcdybcd/z          | true
            abcdefghijkl      | true  | ''  | xjklyabcdefg/z      | true
            abcdefghijkl      | true  | ''  | xjkl/yabcdefz       | true
            abcdefghijkl      | true  | ''  | xabcdefgyjkl/z      | true
            abcdefghijklmnop  | true  | ''  | nop/yabcdefghz      | false
            abcdefghijklmnop  | true  | ''  | nopyabcdefghi/z     | true
            abcdefghi         | true  | ''  | abcdxefg/y          | true
            """)
    void itFindsWhereTheOldEntriesEnd(String before, boolean whole, String own, String now, boolean isInDoubt) {
        assertThat(RewriteMatcher.of(
                        fingerprints(before), whole, fingerprints(own), fingerprints(now.replace("/", ""))))
                .as(now)
                .isEqualTo(new RewriteMatcher.Match(now.indexOf('/'), isInDoubt));
    }
}
