package dev.reprise.internal.secrets;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The notation of a row in {@link Usages}. */
class UsageTest {
    private static boolean accepts(Usage.Step step, String word) {
        return step.accepts(
                Word.allOf(Passage.readings(word, Passage.Role.COMMANDS).head()).get(0));
    }

    private static Usage.Step step(String notation) {
        return Usage.parse(true, notation).phrases().single().single();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            login       ¦ TEXT                ¦ NONE
            NAME        ¦ NAME                ¦ NONE
            $           ¦ END                 ¦ NONE
            NOTHING     ¦ NOTHING             ¦ NONE
            -pSECRET    ¦ SECRET              ¦ STRONG
            SECRET?     ¦ SECRET              ¦ WEAK
            'SECRET'    ¦ QUOTED_SECRET       ¦ STRONG
            SECRET@     ¦ SECRET_BEFORE_HOST  ¦ STRONG
            SECRET!     ¦ SECRET_BEFORE_SPACE ¦ STRONG
            SECRET+     ¦ SECRETS             ¦ STRONG
            """)
    void aWordOfARowHasAKindAndAHint(String notation, Usage.Kind kind, Hint hint) {
        assertThat(step(notation))
                .extracting(Usage.Step::kind, Usage.Step::hint)
                .containsExactly(kind, hint);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            login|auth      ¦ AUTH      ¦ logins
            -p              ¦ -p        ¦ -P
            -*u             ¦ -su       ¦ -s1u
            mongo*          ¦ mongo-4.2 ¦ amongo
            _               ¦ db        ¦ -v
            |               ¦ |         ¦ a
            NAME            ¦ API_TOKEN ¦ HOME
            USER:SECRET     ¦ a.b:c     ¦ https://host
            USER/SECRET     ¦ app/c     ¦ a.b/c
            -uUSER:SECRET   ¦ -uapp:c   ¦ app:c
            """)
    void aWordOfARowTakesSomeWordsAndNotOthers(String notation, String taken, String refused) {
        assertThat(accepts(step(notation), taken)).isTrue();
        assertThat(accepts(step(notation), refused)).isFalse();
    }
}
