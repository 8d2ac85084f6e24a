package org.stcs.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.replay.ArrayFiles;
import org.stcs.replay.capture.BlockWriter;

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
        try (BlockWriter gains = ArrayFiles.create(folder.resolve("gains.npy"), "c", List.of(), 16)) {
            float[] equal = new float[32];
            Arrays.fill(equal, 1);
            gains.append(equal);
            gains.commit();
        }
        Files.writeString(folder.resolve("gains.yaml"), link + "7\ncalibration: gains.npy");
        Files.createSymbolicLink(folder.resolve("here"), folder);
        Files.createDirectories(folder.resolve("blocked/compare.csv"));
        // Channels as a SigMF pair, which an option names by one path.
        Files.writeString(folder.resolve("pair.sigmf-meta"), "{\"global\": {\"core:datatype\": \"cf32_le\"}}");
        Files.write(folder.resolve("pair.sigmf-data"), new byte[2 * 32 * 16 * 8]);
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
            replay @short --speed 1e-320 | --speed must be at least 0.001
            replay @short --stream 5 | short: holds no slots of stream 5
            replay @short --precoder rzf --lockstep 17 | --lockstep must be from 1 to 16
            replay @short --out @x{stream} --block-log @x7 | name the same file
            replay @short --out @x --block-log @here/x | name the same file
            replay @short --truth @pair --out @pair.sigmf-data | pair.sigmf-data: is an input of this run
            replay @short --truth @pair.sigmf-data --out @pair.sigmf-meta | pair.sigmf-meta: is an input of this run
            replay @a.npy --link @gains.yaml --out @gains.npy | gains.npy: is an input of this run
            pilots --link @gains.yaml --out @gains.npy | gains.npy: is an input of this run
            simulate @gains.npy --link @gains.yaml | gains.npy: is an input of this run
            simulate @pair --antennas 16 --channel-file @pair | is an input of this run
            simulate @b --channel-file @a.truth.npy | (blocks, 32, 256); --axes names
            simulate @b --blocks 2000000000 --users 1024 | GB free; give fewer --blocks
            plan --nmse -15 --snr NaN | --snr must be from -100 to 100
            plan --nmse -15 --antennas 4096 --subcarriers 4096 | --trials must be at most 1 for
            plan --nmse -15 --channel @a.truth.npy --antennas 64 | a.truth.npy: has shape (3, 32, 16)
            experiment compare --threads 0 | --threads must be from 1 to 1024
            experiment compare --out @blocked | compare.csv: cannot be written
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
