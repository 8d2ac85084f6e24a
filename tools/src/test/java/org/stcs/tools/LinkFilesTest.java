package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stcs.tools.FilePeers.written;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.replay.link.LinkFile;

/** Pilot matrices and receive antennas through the commands that read and write files. */
class LinkFilesTest {
    private static final String SIZES = "antennas: 8\nsubcarriers: 3\ntraining_length: 4\n";

    @TempDir
    Path folder;

    private Path file(String name) {
        return folder.resolve(name);
    }

    private Path link(String name, String keys) throws IOException {
        return Files.writeString(file(name), SIZES + keys.replace("; ", "\n"));
    }

    /** Simulates {@code trace.npy} on a link of three pilot patterns and two receive antennas. */
    private List<Object> simulate(int users) throws IOException {
        Path seeded = link("seeded.yaml", "pilot_design: 2-bit; pilot_seed: 1; pilot_hopping: true");
        Run.stcs("pilots", "--link", seeded, "--blocks", 3, "--out", file("x.npy"))
                .succeeded();
        List<Object> link = List.of("--link", link("link.yaml", "pilot_matrix: x.npy; receive_antennas: 2"));
        Run.stcs("simulate", file("trace.npy"), link, "--blocks", 6, "--users", users)
                .succeeded();
        return link;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x.npy | 1 | pilot_seed: 1
            x.mat | 1 | pilot_seed: 1; polarisations: 2; array: [2, 2]
            x.mat | 3 | pilot_seed: 1; pilot_hopping: true
            x.npy | 2 | pilot_seed: 1; pilot_hopping: true; pilots_per_subcarrier: true
            x.mat | 1 | pilot_seed: 1; pilot_design: cdm-4; pilots_per_subcarrier: true
            """)
    void writtenPilotsLoadBackAsAMatrix(String name, int blocks, String keys) throws IOException {
        Path seeded = link("seeded.yaml", keys);
        Run.stcs("pilots", "--link", seeded, "--blocks", blocks, "--out", file(name))
                .succeeded();
        Path matrix = link("matrix.yaml", "pilot_matrix: " + name);
        Pilots expected = new Pilots(LinkFile.read(seeded));
        Pilots loaded = new Pilots(LinkFile.read(matrix));
        for (int row = 0; row < blocks * 4 * 3; row++) {
            assertThat(loaded.symbol(row / 12, row / 3 % 4, row % 3))
                    .isEqualTo(expected.symbol(row / 12, row / 3 % 4, row % 3));
        }
        assertThat(written(folder, "pilots", "--link", matrix, "--out"))
                .as("all the patterns of a matrix")
                .isEqualTo(written(folder, "pilots", "--link", seeded, "--blocks", blocks, "--out"));
        assertThat(Run.stcs("pilots", "--link", matrix, "--block", blocks - 1)
                        .succeeded()
                        .out())
                .isEqualTo(Run.stcs("pilots", "--link", seeded, "--block", blocks - 1)
                        .out());
    }

    @Test
    void readsMatricesThatSciPyAndH5pySaved() throws Exception {
        FilePeers.needSciPyAndH5py();
        Outside.python("-c", """
                import os, sys, h5py, numpy as np, scipy.io, scipy.linalg
                os.chdir(sys.argv[1])
                x = scipy.linalg.hadamard(8)[:4]
                np.save('floats.npy', x.astype(complex))
                np.save('whole.npy', x)
                np.savez_compressed('whole.npz', x, np.ones(3))
                scipy.io.savemat('whole.mat', {'codebook': x, 'gain': 2}, do_compression=True)
                with h5py.File('whole.h5', 'w') as file:
                    file.create_dataset('run/x', data=x, chunks=(3, 3))
                np.save('mask.npy', (x > 0).astype(float))
                scipy.io.savemat('mask.mat', {'X': x > 0})
                """, folder);
        for (String name : List.of("whole.npy", "whole.npz", "whole.mat", "whole.h5")) {
            assertThat(matrixLink(name)).as(name).isEqualTo(matrixLink("floats.npy"));
        }
        assertThat(matrixLink("mask.mat")).isEqualTo(matrixLink("mask.npy"));
    }

    private Link matrixLink(String name) throws IOException {
        return LinkFile.read(link("link.yaml", "pilot_matrix: " + name));
    }

    @ParameterizedTest
    @CsvSource({"copy.mat, 1", "copy.mat, 2", "copy.cf32, 1"})
    void everyFormatKeepsTheReceiveAntennas(String name, int users) throws IOException {
        List<Object> link = simulate(users);
        Run.stcs("convert", file("trace.npy"), file(name), link).succeeded();
        assertThat(written(folder, "convert", file(name), link)).isEqualTo(Files.readAllBytes(file("trace.npy")));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aSigmfRecordingNeedsNoMatrixFile(int users) throws IOException {
        Run.stcs("convert", file("trace.npy"), file("copy"), simulate(users)).succeeded();
        Files.delete(file("x.npy"));
        assertThat(written(folder, "convert", file("copy"))).isEqualTo(Files.readAllBytes(file("trace.npy")));
        JsonNode survey = Run.stcs("inspect", file("copy"), "--json").json();
        assertThat(survey.get("blocks").intValue()).isEqualTo(6 * users);
        assertThat(survey.at("/link/pilot_matrix")).hasToString("{\"shape\":[3,4,1,8]}");
    }

    @Test
    void aConvertedBlockKeepsItsPilotPattern() throws IOException {
        List<Object> link = simulate(1);
        JsonNode part = Run.stcs("convert", file("trace.npy"), file("part.npy"), link, "--from-block", 4, "--json")
                .json();
        assertThat(part.get("blocks").intValue()).as("block 4 becomes block 1").isEqualTo(3);
        assertThat(part.get("missing_slots").intValue()).isEqualTo(4);
    }

    @Test
    void noOutputReplacesTheMatrixFile() throws IOException {
        List<Object> link = simulate(1);
        byte[] before = Files.readAllBytes(file("x.npy"));
        String cause = "x.npy: is an input of this run";
        Run.stcs("pilots", link, "--out", file("x.npy")).assertRefused(cause);
        Run.stcs("convert", file("trace.npy"), file("x.npy"), link).assertRefused(cause);
        Run.stcs("simulate", file("x.npy"), link).assertRefused(cause);
        Run.stcs("replay", file("trace.npy"), link, "--out", file("x.npy")).assertRefused(cause);
        Run.stcs("receive", "--listen", "127.0.0.1:0", link, "--out", file("x.npy"))
                .assertRefused(cause);
        assertThat(file("x.npy")).hasBinaryContent(before);
    }

    @Test
    void oranIsSentWithoutRegardToAnOfdmSection() throws IOException {
        Path plain = link("plain.yaml", "pilot_seed: 1");
        Path framed = link(
                "iq.yaml", "pilot_seed: 1; ofdm: {fft_size: 64, cyclic_prefix: 8, pilot_subcarriers: [-20, 1, 2]}");
        Run.stcs("simulate", file("trace.npy"), "--link", plain, "--blocks", 1).succeeded();
        assertThat(firstOranDatagram(framed)).isEqualTo(firstOranDatagram(plain));
    }

    private ByteBuffer firstOranDatagram(Path link) throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"))) {
            socket.setSoTimeout(60_000);
            String to = "127.0.0.1:" + socket.getLocalPort();
            Run.stcs("transmit", file("trace.npy"), "--link", link, "--format", "oran", "--to", to)
                    .succeeded();
            DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
            socket.receive(packet);
            return ByteBuffer.wrap(packet.getData(), 0, packet.getLength());
        }
    }

    @Test
    void frontEndsOfOneReceiveAntennaRefuseSeveral() throws IOException {
        Path link = link("iq.yaml", "pilot_seed: 1; receive_antennas: 2; ofdm: {fft_size: 64, cyclic_prefix: 8}");
        Run.stcs("inspect", Files.write(file("iq.cf32"), new byte[8000]), "--link", link)
                .assertRefused("IQ is read for one receive antenna and the link has 2");
        for (String format : List.of("oran", "gnuradio", "vita49")) {
            Run.stcs("receive", "--listen", "127.0.0.1:0", "--link", link, "--format", format)
                    .assertRefused("carries one receive antenna");
        }
    }

    @ParameterizedTest
    @CsvSource({"3, ''", "8, 'blocks,subcarriers,antennas'"})
    void measuredChannelsAreTheObservationsOfTheIdentity(int subcarriers, String axes) throws IOException {
        String text = "{antennas: 8, subcarriers: %d, training_length: 8, pilot_design: 'antennas'}";
        List<Object> link = List.of("--link", Files.writeString(file("link.json"), text.formatted(subcarriers)));
        Run.stcs("simulate", file("trace.npy"), link, "--blocks", 2, "--frozen", "--snr", 200)
                .succeeded();
        if (!axes.isEmpty()) {
            Run.stcs("inspect", file("trace.truth.npy"), link).assertRefused("fits the link in more than one way");
        }
        assertThat(written(folder, "convert", file("trace.truth.npy"), link, "--axes=" + axes))
                .isEqualTo(Files.readAllBytes(file("trace.npy")));
    }
}
