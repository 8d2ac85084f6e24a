package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.replay.ArrayFiles;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.mat.MatWriter;

/** Our files against NumPy itself. */
class NumpyPeerTest {
    @TempDir
    Path folder;

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"1030, 3, 347", "3, 5", "0, 2, 8", "2, 3, 1, 5"})
    void sciPyReadsOurMatFile(String shape) throws Exception {
        FilePeers.needSciPyAndH5py();
        long[] lengths = Stream.of(shape.split(", ")).mapToLong(Long::parseLong).toArray();
        Path path = folder.resolve("out.MAT");
        try (BlockWriter writer = ArrayFiles.create(path, List.of(), Arrays.copyOfRange(lengths, 1, lengths.length))) {
            for (long value = 0; value < LongStream.of(lengths).reduce(1, Math::multiplyExact); value++) {
                writer.append(new float[] {value, -value - 1});
            }
            writer.commit();
        }
        String check = """
                import sys, numpy as np, scipy.io
                h = scipy.io.loadmat(sys.argv[1])['H']
                ramp = np.arange(h.size).reshape(h.shape)
                print(h.shape, h.dtype, np.array_equal(h, ramp - 1j * (ramp + 1)))
                """;
        assertThat(Outside.python("-c", check, path)).isEqualTo("(" + shape + ") complex64 True");
        assertThat(folder.toFile().list()).containsExactly("out.MAT");
    }

    @Test
    void h5pyAndOctaveAndWeReadTheMatFileForWhatVersion5CannotHold() throws Exception {
        FilePeers.needSciPyAndH5py();
        Path path = folder.resolve("out.mat");
        try (MatWriter writer = new MatWriter(OutputFile.create(path, List.of()), "H", 3, 5)) {
            for (int value = 0; value < 1030 * 15; value++) {
                writer.append(new float[] {value, -value - 1});
            }
            writer.commit(true);
        }
        Run.stcs("convert", path, folder.resolve("back.npy")).succeeded();
        String check = """
                import sys, h5py, numpy as np, scipy.io.matlab
                stored = h5py.File(sys.argv[1])['H']
                h, ramp = stored[:].view('c8').T, np.arange(1030 * 15).reshape(1030, 3, 5)
                print(scipy.io.matlab.matfile_version(sys.argv[1]), stored.attrs['MATLAB_class'],
                      np.array_equal(h, ramp - 1j * (ramp + 1)), np.array_equal(h, np.load(sys.argv[2])))
                """;
        assertThat(Outside.python("-c", check, path, folder.resolve("back.npy")))
                .isEqualTo("(2, 0) b'single' True True");
        Path script =
                Files.writeString(folder.resolve("check.m"), "load(argv(){1}); disp(H(1030, 2, 4) == 15443 - 15444i)");
        assertThat(Outside.program("octave-cli", "--norc", "--no-history", script, path))
                .isEqualTo("1\n");
    }

    @Test
    void thePilotMatrixTimesTheTruthIsTheTraceLessNoiseAtTheStatedSnr() throws Exception {
        List<Object> link = List.of("--antennas", 24, "--subcarriers", 50, "--training-length", 20, "--hopping");
        Run.stcs("simulate", folder.resolve("t.npy"), link, "--blocks", 4, "--snr", 20, "--speed-kmh", 0)
                .succeeded();
        Run.stcs("pilots", link, "--block", 3, "--out", folder.resolve("x.npy")).succeeded();
        Files.writeString(
                folder.resolve("x.csv"), Run.stcs("pilots", link, "--block", 3).out());
        String check = """
                import os, sys, numpy as np
                os.chdir(sys.argv[1])
                x, y, h = np.load('x.npy'), np.load('t.npy'), np.load('t.truth.npy')
                assert np.array_equal(x, np.loadtxt('x.csv', np.complex64, delimiter=','))
                snr = np.mean(abs(h) ** 2) / np.mean(abs(y[3] - x @ h[3].T) ** 2)
                print(x.shape, y.shape, h.shape, x.dtype, round(10 * np.log10(snr)))
                """;
        assertThat(Outside.python("-c", check, folder)).isEqualTo("(20, 24) (4, 20, 50) (4, 50, 24) complex64 20");
    }
}
