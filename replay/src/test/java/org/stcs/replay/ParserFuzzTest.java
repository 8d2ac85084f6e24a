package org.stcs.replay;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.link.LinkFile;

/** A damaged file is read or refused by name; nothing else may happen. {@code -Dstcs.fuzz.runs} makes it longer. */
@Tag("slow")
class ParserFuzzTest {
    private static final int RUNS = Integer.getInteger("stcs.fuzz.runs", 3000);
    private static final String[] TOKENS =
            ("0 1 2 -1 .5 e9 e99999999999 2147483648 4611686018427387903 18446744073709551615 null true NaN .inf 0x"
                            + " [ ] { } ( ) , : ' \" \\ \\u0000 # * &a !!binary ? - \n \0 \u00ff")
                    .split(" ");

    @TempDir
    Path folder;

    private static String damage(String text, Random random) {
        StringBuilder damaged = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(damaged.length());
            // Half the edits go to a number, where they are likelier to get past the syntax.
            boolean onDigit = random.nextBoolean();
            while (onDigit && at < damaged.length() - 1 && !Character.isDigit(damaged.charAt(at))) {
                at++;
            }
            String token =
                    random.nextInt(4) == 0 ? "" + (char) random.nextInt(256) : TOKENS[random.nextInt(TOKENS.length)];
            damaged.replace(at, at + random.nextInt(3), token);
        }
        return damaged.toString();
    }

    private void fuzz(Path path, String sound, ThrowingCallable reader) throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (int run = 0; run < RUNS; run++) {
            String text = damage(sound, random);
            // Writing over a file makes some file systems wait for the disk.
            Files.deleteIfExists(path);
            Files.writeString(path, text, ISO_8859_1);
            try {
                reader.call();
            } catch (BadInputException refusal) {
                assertThat(refusal.getMessage()).startsWith(folder.toString());
                refused++;
            } catch (Throwable crash) {
                fail("crashed on: " + text, crash);
            }
        }
        assertThat(refused).as("some are read and some refused").isBetween(1, RUNS - 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void npy(boolean fortran) throws IOException {
        Path path = folder.resolve("a.npy");
        byte[] sound = Traces.npy(fortran ? 2 : 1, "<c8", fortran, "(1, 3, 2)", new byte[48]);
        fuzz(path, new String(sound, ISO_8859_1), () -> Traces.read(path, Traces.LINK));
    }

    @Test
    void pilotMatrix() throws IOException {
        Path link = Files.writeString(
                folder.resolve("link"), "{antennas: 2, subcarriers: 2, training_length: 3, pilot_matrix: 'x.npy'}");
        byte[] sound = Traces.npy(1, "<f4", false, "(2, 3, 1, 2)", Traces.float32(Traces.ramp(0, 12)));
        fuzz(folder.resolve("x.npy"), new String(sound, ISO_8859_1), () -> LinkFile.read(link));
    }

    @Test
    void sigmf() throws IOException {
        Path path = folder.resolve("a.sigmf-meta");
        Files.write(folder.resolve("a.sigmf-data"), new byte[112]);
        String sound = """
                {"global": {"core:datatype": "cf32_le", "core:num_channels": 2, "core:offset": 0,
                "core:trailing_bytes": 8, "core:dataset": "a.sigmf-data",
                "stcs:link": {"antennas": 8, "subcarriers": 2, "training_length": 3, "pilot_seed": 1}},
                "captures": [{"core:sample_start": 0, "core:header_bytes": 8, "core:global_index": 1},
                {"core:sample_start": 2, "core:global_index": 9}]}""";
        fuzz(path, sound, () -> Traces.read(path, null));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{antennas: 8, subcarriers: 2, training_length: 3, pilot_seed: 1, noise_variance: 0.1, array: [1, 8]}",
                "{antennas: 8, subcarriers: 2, training_length: 2, pilot_seed: 1, ofdm: {fft_size: 64, cyclic_prefix: 4,"
                        + " pilot_spacing: 2, first_pilot: 1, unused_subcarriers: ['2..4'], training_start: 100}}",
                "{antennas: 8, subcarriers: 3, training_length: 12, pilot_design: '2-bit', pilot_seed: 1, polarisations: 2,"
                        + " array: [2, 2], receive_antennas: 2, subcarrier_positions: [-2, 1, 4], block_period: 70,"
                        + " output_subcarriers: ['-2..4'], slot_rate_hz: 14e3, subcarrier_spacing_hz: 15000}",
                "{antennas: 1, subcarriers: 2, training_length: 2, pilot_matrix: {shape: [1, 2, 1, 1],"
                        + " cf32_le: 'AACAPwAAAAAAAAAAAACAPw=='}, ofdm: {fft_size: 64, cyclic_prefix: 4},"
                        + " subcarrier_positions: [1, 5]}",
                "antennas: 8\nsubcarriers: 2\ntraining_length: 1\npilot_rows:\n- 5\npilot_permutation: [0,1,2,3,4,5,6,7]"
            })
    void link(String sound) throws IOException {
        Path path = folder.resolve("link");
        fuzz(path, sound, () -> LinkFile.read(path));
    }
}
