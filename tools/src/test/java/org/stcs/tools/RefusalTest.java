package org.stcs.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad usage and bad input exit 2 with one line. In the table, {@code @} stands for the test's folder. */
class RefusalTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void makeFiles() throws IOException {
        Run.stcs("simulate", folder.resolve("a.npy"), "--antennas", 16, "--blocks", 3)
                .succeeded();
        Run.stcs("simulate", folder.resolve("short"), "--antennas", 16, "--blocks", 2)
                .succeeded();
        Files.write(folder.resolve("cut.npy"), Arrays.copyOf(Files.readAllBytes(folder.resolve("a.npy")), 999));
        String link = "antennas: 16\nsubcarriers: 32\npilot_seed: 1\ntraining_length: ";
        Files.writeString(folder.resolve("long.yaml"), link + 17);
        Files.writeString(folder.resolve("other.yaml"), link + 8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            replay @gone.npy --link @a.link.json   | gone.npy: no such file
            replay @a.npy --link @gone.json        | gone.json: no such file
            replay @cut.npy --link @a.link.json    | cut.npy: is cut short
            replay @a.npy                          | a.npy: this kind of file does not say what its link is
            replay @a.npy --link @long.yaml        | long.yaml: training_length must be from 1 to 16
            replay @a.npy --link @other.yaml       | a.npy: has shape (3, 7, 32) but the link needs (blocks, 8, 32)
            replay @a.link.json --link @a.link.json | a.link.json: is in no known format
            replay @a.npy --link @a.npy            | a.npy: is a binary file
            replay @                               | is a directory
            replay @short --truth @a.npy           | a.npy: has shape (3, 7, 32) but channels of this link need
            replay @short --out @short.sigmf-data  | short.sigmf-data: is an input of this run
            replay @short --out @gone/out.npy      | out.npy: cannot be written: no such directory
            replay @short --speed 0                | --speed must be max or a positive number
            replay @short --speed NaN              | --speed must be max or a positive number
            replay @short --iterations 0           | iterations must be from 1
            replay @short --start hot              | --start must be warm or cold
            replay @short --algorithm magic        | --algorithm must be stcs-ds
            replay @short --score-from 1           | --score-from needs --truth
            replay @short --trut x                 | did you mean --tr
            replay                                 | Missing required parameter: 'CAPTURE'
            replay @short --speed recorded         | or recorded for a journal
            replay @short --from-block 2           | short: holds no slots from block 2 on
            replay @short --out @x --block-log @x  | name the same file
            receive --listen 5000 --link @a.link.json | --listen must be HOST:PORT
            receive --listen 127.0.0.1:0 --link @a.link.json --max-streams 0 | the limit on streams must be
            receive --listen 127.0.0.1:0 --link @a.link.json --format difi   | --format must be native
            receive --listen 127.0.0.1:0 --link @a.link.json --record @a.npy | a.npy: is a file
            transmit @short --to 127.0.0.1:70000   | --to must be HOST:PORT
            transmit @short --to 127.0.0.1:0 --loss 5 | --loss must be a share from 0 to 1
            inspect @cut.npy                       | cut.npy: is cut short
            convert @short @x.h5                   | x.h5: cannot be written in that format
            convert @a.npy @x                      | a SigMF recording carries its link
            convert @a.npy @x.cf32                 | needs to know the order of the axes; give --link
            convert @a.npy @a.npy                  | a.npy: is an input of this run
            convert @short @x.npy --stream 1       | holds no slots of stream 1
            inspect @a.npy --axes blocks,time      | --axes takes names from
            inspect @a.npy --datatype sc16         | is npy, not raw samples
            inspect @a.npy --datatype int          | --datatype must be cf32
            inspect @a.npy --variable y            | holds one array, with no name
            inspect @short --destination 5000      | is not a packet capture
            repaly                                 | did you mean replay
            simulate @b --training-length 257      | training_length must be from 1 to 256
            simulate @b --blocks 0                 | --blocks must be from 1
            simulate @b --snr NaN                  | --snr must be from -300 to 300
            simulate @b --link @other.yaml --hopping | not both
            pilots --link @other.yaml --out @other.yaml | is an input of this run
            replay @a.npy --link @a.link.json --truth @short.truth.npy | holds 2 blocks, but the capture has 3
            """)
    void refusesWithTheCause(String command, String cause) {
        Run.stcs(Arrays.stream(command.split(" "))
                        .map(word -> word.replace("@", folder + "/"))
                        .toList())
                .assertRefused(cause);
    }

    @Test
    void aFileNameCannotBreakTheLine() {
        Run.stcs("replay", "two\nlines\u001b[2J").assertRefused("two?lines?[2J: no such file");
    }
}
