package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stcs.tools.FilePeers.written;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files of time-domain IQ from a faulty radio, made by NumPy from the exported waveform. */
class IqFaultsTest {
    private static final String LINK_TEXT = """
            {"antennas": 16, "subcarriers": 24, "training_length": 12, "pilot_seed": 1, %s
             "ofdm": {"fft_size": 64, "cyclic_prefix": 16, "pilot_spacing": 2}}""";
    private static final String SAVE = """
            import json, os, sys, numpy as np
            os.chdir(sys.argv[1])
            h = np.exp(2j * np.pi * 3 * np.arange(16) / 16) / 8
            iq = np.concatenate([np.zeros(37), np.tile(np.load('waveform.npy') @ h, 4), np.zeros(99)])
            iq += 1e-3 * np.random.default_rng(1).normal(size=2 * len(iq)).view(complex)
            iq.astype('c8').tofile('clean.cf32')
            iq.conj().astype('c8').tofile('conjugated.cf32')
            (iq.real + 1.2j * iq.imag).astype('c8').tofile('unbalanced.cf32')
            iq.astype('>c8').tofile('big.cf32')
            shorts = np.round(16384 * iq.view(float))
            shorts.astype('<i2').tofile('clean.sc16')
            for name in 'big.sc16', 'big.sigmf-data':
                shorts.astype('>i2').tofile(name)
            with open('big.sigmf-meta', 'w') as file:
                json.dump({'global': {'core:datatype': 'ci16_le'}, 'captures': []}, file)
            """;

    @TempDir
    static Path folder;

    private static List<Object> link;

    @BeforeAll
    static void save() throws Exception {
        FilePeers.needSciPyAndH5py();
        link = link("link.json", "");
        Run.stcs("pilots", link, "--waveform", folder.resolve("waveform.npy")).succeeded();
        Outside.python("-c", SAVE, folder);
    }

    private static List<Object> link(String name, String keys) throws IOException {
        return List.of("--link", Files.writeString(folder.resolve(name), LINK_TEXT.formatted(keys)));
    }

    private static byte[] estimates(String name, List<Object> options) throws IOException {
        Path out = folder.resolve(name + ".npy");
        Run.stcs("replay", folder.resolve(name), options, "--out", out).succeeded();
        return Files.readAllBytes(out);
    }

    @Test
    void theCureForConjugatedSamplesGivesTheCleanEstimates() throws IOException {
        Run.stcs("replay", folder.resolve("conjugated.cf32"), link).assertRefused("use conjugate_samples: true");
        assertThat(estimates("conjugated.cf32", link("cured.json", "\"conjugate_samples\": true,")))
                .isEqualTo(estimates("clean.cf32", link));
    }

    @ParameterizedTest
    @CsvSource({"cf32, cf32_be", "sc16, sc16_be"})
    void theCureForTheWrongByteOrderGivesTheCleanSlots(String ending, String datatype) throws IOException {
        Path file = folder.resolve("big." + ending);
        Run.stcs("replay", file, link).assertRefused("use --datatype " + datatype);
        assertThat(written(folder, "convert", file, link, "--datatype", datatype))
                .isEqualTo(written(folder, "convert", folder.resolve("clean." + ending), link));
    }

    @Test
    void sigmfStatesItsByteOrderInItsMetadata() {
        Run.stcs("replay", folder.resolve("big.sigmf-meta"), link).assertRefused("set core:datatype to ci16_be");
    }

    @Test
    void aRepairReachesTheSummary() throws IOException {
        assertThat(Run.stcs("replay", folder.resolve("unbalanced.cf32"), link, "--json")
                        .json()
                        .get("findings")
                        .toString())
                .contains("iq_imbalance", "a gain of +1.5");
    }
}
