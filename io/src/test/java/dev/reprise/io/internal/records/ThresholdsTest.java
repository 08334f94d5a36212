package dev.reprise.io.internal.records;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.FileFixture;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files on either side of each threshold of detection. In a content, {@code 3×(text)} repeats the text. */
class ThresholdsTest extends FileFixture {
    private static String expanded(String content) {
        String repeated = Pattern.compile("(\\d+)×\\((.*?)\\)")
                .matcher(content)
                .replaceAll(run -> Matcher.quoteReplacement(run.group(2).repeat(Integer.parseInt(run.group(1)))));
        return Pattern.compile("<([0-9A-F]{2})>")
                .matcher(repeated)
                .replaceAll(code -> Character.toString(Integer.parseInt(code.group(1), 16)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            .bash_history   | '3×(: 1:0;a⏎)2×(b⏎)'               | ZSH
            .bash_history   | '3×(: 1:0;a⏎)3×(b⏎)'               | GNU
            .bash_history   | '2×(: 1:0;a⏎)b⏎'                   | GNU
            .bash_history   | 'b⏎10×(: 1:0;a⏎)'                  | ZSH
            .bash_history   | 'b⏎9×(: 1:0;a⏎)'                   | GNU
            .bash_history   | 'b⏎b⏎19×(: 1:0;a⏎)'                | GNU
            .bash_history   | ': 1:0;a⏎: 1'                      | ZSH
            .bash_history   | ': 1:0;a⏎: 1⏎'                     | GNU
            .bash_history   | ': 1:0;a⏎b'                        | GNU
            .bash_history   | ': 1:0;a⏎./b⏎: 1:0;a'              | GNU
            .bash_history   | ': 1:0;a⏎: 1:0;20000×(b)⏎'         | ZSH
            .bash_history   | ': 1:0;8186×(b)⏎: 1:0;9000×(b)⏎c⏎' | GNU
            h               | 'b⏎3×(: 1:0;a⏎)'                   | ZSH
            h               | '3×(b⏎)3×(: 1:0;a⏎)'               | GNU
            h               | '2×(: 1:0;a⏎)b⏎'                   | ZSH
            h               | '<83><A3>⏎'                        | GNU
            h               | '2×(b⏎)2×(1700000000000:a⏎)'       | JLINE
            h               | '2×(b⏎)1700000000000:a⏎'           | GNU
            h               | '3×(b⏎)2×(1700000000000:a⏎)'       | GNU
            h               | '9×(b⏎)3×(1700000000000:a⏎)'       | JLINE
            h               | '9×(b⏎)3×(1700000000000:a⏎)b⏎'     | GNU
            h               | '#+1700000000⏎'                    | GNU
            h               | '#+⏎a⏎'                            | GNU
            h               | '#+1700000000⏎a⏎b⏎'                | GNU
            h               | '2×(#+1700000000⏎a⏎)b⏎'            | TCSH
            h               | '# 2026-01-15 08:00:00⏎'           | GNU
            h               | 'ls⏎2×(a<01>b⏎)'                   | GNU
            h               | 'ls⏎3×(a<01>b⏎)'                   | PSQL
            h               | 'ls⏎a<01><01>b⏎'                   | GNU
            h               | 'ls⏎a<01>b<01>c⏎'                  | PSQL
            h               | '<01>b;⏎'                          | GNU
            h               | '_HiStOrY_V2_⏎a\\^Ab⏎'             | PSQL
            h               | '_HiStOrY_V2_⏎a⏎a\\^Ab⏎'           | LIBEDIT
            h               | '⏎#V2⏎a⏎'                          | GNU
            fish_history    | ''                                 | FISH
            fish_history    | 'a⏎b⏎- cmd: c⏎'                    | FISH
            fish_history    | 'a⏎'                               | GNU
            .tcsh_history   | ''                                 | TCSH
            .tcsh_history   | 'a⏎b⏎#+1⏎c⏎'                       | TCSH
            .tcsh_history   | 'a⏎'                               | GNU
            pgcli/history   | ''                                 | PROMPT_TOOLKIT
            litecli/history | 'a⏎b⏎# 2026-01-15 08:00:00⏎+c⏎'    | PROMPT_TOOLKIT
            .mycli-history  | 'a⏎'                               | GNU
            .zsh/history    | 'a⏎'                               | ZSH
            .zsh_sessions/x | 'a⏎'                               | ZSH
            .zhistory       | 'a⏎'                               | ZSH
            .histfile       | 'a⏎'                               | ZSH
            zsh/.history    | 'a⏎'                               | GNU
            h               | '# 1700000000⏎a⏎'                  | refused
            h               | '# 1700000000⏎'                    | GNU
            h               | '2×(# 1700000000⏎a⏎)b⏎'            | GNU
            h               | '3×(# 1700000000⏎a⏎)6×(b⏎)'          | refused
            h               | '3×(# 1700000000⏎a⏎)7×(b⏎)'        | GNU
            h               | '# note⏎a⏎'                        | GNU
            h               | '### note⏎a⏎'                      | GNU
            h               | '{"a": 1}'                         | refused
            h               | '{"a": 1}⏎{"a": 2}⏎'               | GNU
            h.json          | '{"a":⏎1}⏎'                        | refused
            h               | '{"cmds":⏎1}⏎'                     | refused
            h               | '{"locs":⏎1}⏎'                     | refused
            h               | '{ ls; }'                          | GNU
            h               | '8×(<02>)39×(a)'                   | refused
            h               | '8×(<02>)40×(a)'                   | GNU
            h               | '7×(<02>)'                         | GNU
            h               | '8×(<02>)151×(<E9>)'               | refused
            h               | '8×(<02>)152×(<E9>)'               | GNU
            h               | '8×(<02>)99×(~)'                   | GNU
            h               | '8×(<02>)99×(<00>)a'               | refused
            h               | '7×(<02>)9×( )'                    | GNU
            """)
    void theVerdictIs(String name, String content, String verdict) throws IOException {
        assertThat(given(name, expanded(content))
                        .read(History.empty())
                        .<String>fold(
                                error -> error.kind() == FileError.Kind.UNSUPPORTED_FORMAT ? "refused" : error.cause(),
                                step -> step.result().format().name()))
                .isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a<00>b<00>         | ab
            <00>a<00>b         | ab
            a<00>              | a
            a<00>b<00>cd       | a/b/cd
            a<00>b<00>c<00>de  | abc敤
            """)
    void utf16WithoutAMarkIsMostlyZeros(String content, String entries) throws IOException {
        assertThat(String.join("/", lines(given("h", expanded(content))))).isEqualTo(entries);
    }
}
