package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TyposTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            replay x --otu y                     | unknown option '--otu'; did you mean --out?
            replay x --algoritm=ls               | unknown option '--algoritm'; did you mean --algorithm?
            replay x --Block_Log y               | did you mean --block-log?
            replay x -json                       | did you mean --json?
            receive --lisen 127.0.0.1:0 --link x | unknown option '--lisen'; did you mean --listen?
            simulate x --snr -5 --kmh 3          | unknown option '--kmh'; did you mean --speed-kmh?
            --verison                            | did you mean --version?
            recieve                              | unknown command 'recieve'; did you mean receive?
            replay x --frobnicate                | '--frobnicate'; see 'stcs replay --help'
            replay x -q                          | Unknown option: '-q'; see 'stcs replay --help'
            replay x --ea                        | Unknown option: '--ea'; see 'stcs replay --help'
            receive --link x                     | Missing required option: '--listen
            """)
    void suggestsTheNearestWord(String command, String message) {
        Run.stcs((Object[]) command.split(" ")).assertRefused(message);
    }

    @Test
    void helpIsACommandToo() {
        assertThat(Run.stcs("help", "replay").succeeded().out())
                .isEqualTo(Run.stcs("replay", "--help").out());
    }
}
