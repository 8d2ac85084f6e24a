package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From the command line, on traces that NumPy makes by the formulas in the manual. */
class ImpairmentsTest {
    /** Two plane waves on a 4 x 16 array with wild antennas, at 20 dB, with an offset of 0.03 cycles a slot. */
    private static final String TRACE = """
            import sys, json, numpy as n
            out, rng = sys.argv[1] + '/', n.random.default_rng(1)
            order, rows = rng.permutation(64), rng.permutation(64)[:28]
            p, r, c = n.ogrid[:8, :4, :16]
            wave = lambda a, b, d: n.exp(2j * n.pi * (a * r / 4 + b * c / 16 - d * p / 8))
            gains = 10 ** (rng.normal(size=(4, 16)) / 20) * n.exp(2j * n.pi * rng.random((4, 16)))
            h = n.tile((wave(1, 3, 0) + wave(2, 9, 2)) / 2 ** .5 * gains, (6, 1, 1, 1))
            angles = n.fft.fft2(h, norm='ortho').reshape(6, 8, 64)
            y = n.fft.fft(angles[..., order], norm='ortho')[..., rows].swapaxes(1, 2)
            y = y * n.exp(2j * n.pi * .03 * n.arange(28))[:, None] + rng.normal(size=y.shape + (2,)) @ [.07, .07j]
            n.save(out + 'y', y), n.save(out + 'h', h.reshape(6, 8, 64))
            n.save(out + 'flat', gains.ravel()), n.save(out + 'plane', n.asfortranarray(gains))
            n.save(out + 'pairs', gains.reshape(64, 1).view(float)), n.save(out + 'short', gains[0])
            n.savez(out + 'both', note=[1, 2], gains=gains.reshape(1, 64)), n.save(out + 'dead', gains.ravel() * 0)
            json.dump(dict(antennas=64, subcarriers=8, training_length=28, array=[4, 16],
                           pilot_permutation=order.tolist(), pilot_rows=rows.tolist()), open(out + 'bare.json', 'w'))
            """;

    @TempDir
    Path folder;

    private Path link(String calibration) throws IOException {
        String bare = Files.readString(folder.resolve("bare.json"));
        return Files.writeString(
                folder.resolve("link.json"), bare.replace("{", "{calibration: '" + calibration + "', "));
    }

    private Run replay(Path link, Object... options) {
        return Run.stcs(
                "replay",
                folder.resolve("y.npy"),
                "--link",
                link,
                "--truth",
                folder.resolve("h.npy"),
                List.of(options));
    }

    private static double nmseDb(Run run) throws IOException {
        return run.json().get("nmse_db").doubleValue();
    }

    @Tag("slow")
    @Test
    void aCalibratedPlanarArrayWithAnOffsetIsEstimatedAndReported() throws Exception {
        Outside.python("-c", TRACE, folder);
        Path log = folder.resolve("log.csv");
        JsonNode summary =
                replay(link("flat.npy"), "--json", "--block-log", log).json();
        assertThat(summary.get("nmse_db").doubleValue()).isLessThan(-30);
        assertThat(summary.get("carrier_offset_cycles_per_slot").doubleValue()).isCloseTo(0.03, within(2e-4));
        assertThat(Files.readAllLines(log).get(6)).matches(".*,(29[89]|30[01])\\d\\d");
        assertThat(replay(link("flat.npy")).succeeded().out())
                .contains("calibrated antennas as 4 x 16", "cycles a slot");
        for (String name : List.of("plane.npy", "pairs.npy", "both.npz")) {
            assertThat(nmseDb(replay(link(name), "--json")))
                    .as(name)
                    .isEqualTo(summary.get("nmse_db").doubleValue());
        }
        assertThat(nmseDb(replay(link("flat.npy"), "--json", "--offset-correction", "off")))
                .isGreaterThan(-3);
        assertThat(nmseDb(replay(folder.resolve("bare.json"), "--json"))).isGreaterThan(-3);

        replay(link("short.npy")).assertRefused("short.npy: as a calibration it must hold one array of 64");
        replay(link("dead.npy")).assertRefused("dead.npy: calibration must be finite and not zero");
        replay(link("absent.npy")).assertRefused("absent.npy");
        replay(link("flat.npy"), "--algorithm", "omp").assertRefused("omp needs an array without a calibration");
    }

    @Tag("slow")
    @Test
    void aJournalCarriesTheCalibrationAndOneWithoutTheSettingIsNotCorrected() throws Exception {
        Outside.python("-c", TRACE, folder);
        Path link = link("flat.npy");
        Path journal = folder.resolve("journal");
        try (Receiver receiver =
                new Receiver("127.0.0.1", link, "--record", journal, "--out", folder.resolve("live"))) {
            Run.stcs("transmit", folder.resolve("y.npy"), "--link", link, "--to", receiver.address)
                    .succeeded();
            assertThat(receiver.stop().json().get("unreliable_blocks").intValue())
                    .isZero();
        }
        replay(link, "--offset-correction", "off", "--out", folder.resolve("plain"))
                .succeeded();
        Files.delete(folder.resolve("flat.npy"));
        Run.stcs("replay", journal, "--out", folder.resolve("again")).succeeded();
        assertThat(folder.resolve("again")).hasSameBinaryContentAs(folder.resolve("live"));

        Path header = journal.resolve("stcs-journal.json");
        Files.writeString(header, Files.readString(header).replace("\"offset_correction\": true,", ""));
        Run.stcs("replay", journal, "--out", folder.resolve("old")).succeeded();
        assertThat(folder.resolve("old")).hasSameBinaryContentAs(folder.resolve("plain"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pilots_per_subcarrier: true | --algorithm | omp | choose one of stcs-ds, stcs-fs",
                "pilot_hopping: false        | --noise     | known   | the link has no noise_variance",
                "pilot_hopping: false        | --form      | paper   | --form"
            })
    void refusesSettingsThatCannotServeTheLink(String key, String option, String value, String cause) throws Exception {
        Path link = Files.writeString(
                folder.resolve("link.yaml"),
                "{antennas: 256, subcarriers: 32, training_length: 103, pilot_seed: 1, " + key + "}");
        Run.stcs("replay", Run.CAPTURES.resolve("markov.npy"), "--link", link, option, value)
                .assertRefused(cause);
    }
}
