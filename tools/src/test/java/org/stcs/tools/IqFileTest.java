package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stcs.tools.FilePeers.TRACE;
import static org.stcs.tools.FilePeers.written;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of time-domain IQ: four frames through a flat channel, made by NumPy from the exported waveform. */
class IqFileTest {
    private static final String LINK_TEXT = """
            {"antennas": 16, "subcarriers": 24, "training_length": 10, "pilot_seed": 1,
             "ofdm": {"fft_size": 64, "cyclic_prefix": 16, "pilot_spacing": 2}}""";
    private static final String SAVE = """
            import json, os, struct, sys, numpy as np, scipy.io
            os.chdir(sys.argv[1])
            h = np.random.default_rng(1).normal(size=(2, 16, 2)).view(complex)[..., 0]
            frames = np.load('waveform.npy') @ h.T
            frame = len(frames)
            both = np.concatenate([np.zeros((37, 2)), np.tile(frames, (4, 1)), np.zeros((99, 2))]).astype('c8')
            iq = both[:, 0].copy()
            iq.tofile('iq.cf32')
            np.save('iq.npy', iq)
            np.save('pairs.npy', iq.view('f4').reshape(-1, 2))
            scipy.io.savemat('iq.mat', {'rx': iq, 'gain': 1j})
            np.save('slots.npy', np.tile((np.load('x.npy') @ h[0])[:, None], (4, 1, 24)))

            def sigmf(name, data, captures=(), **keys):
                data.tofile(name + '.sigmf-data')
                with open(name + '.sigmf-meta', 'w') as file:
                    json.dump({'global': {'core:datatype': 'cf32_le', **keys}, 'captures': list(captures)}, file)

            sigmf('iq', iq)
            sigmf('linked', iq, **{'stcs:link': json.load(open('link.json'))})
            sigmf('both', both[:, ::-1], **{'core:num_channels': 2})
            lost = 37 + 2 * frame - 3 * 80 + 30
            sigmf('gap', np.delete(iq, np.s_[lost:lost + 9]),
                  [{'core:sample_start': 0}, {'core:sample_start': lost, 'core:global_index': lost + 9}])
            with open('udp.txt', 'w') as file:
                for count, at in enumerate(range(0, len(iq) - 49, 50), 1):
                    print('0000', (struct.pack('<Q', count) + iq[at:at + 50].tobytes()).hex(' '), file=file)
            """;

    @TempDir
    static Path folder;

    private static List<Object> link;
    private static byte[] slots;

    @BeforeAll
    static void save() throws Exception {
        FilePeers.needSciPyAndH5py();
        link = List.of("--link", Files.writeString(folder.resolve("link.json"), LINK_TEXT));
        Run.stcs("pilots", link, "--waveform", folder.resolve("waveform.npy")).succeeded();
        Run.stcs("pilots", link, "--out", folder.resolve("x.npy")).succeeded();
        Outside.python("-c", SAVE, folder);
        slots = written(folder, "convert", folder.resolve("iq.cf32"), link);
    }

    @Test
    void theSlotsAreThePilotsTimesTheChannel() throws Exception {
        String check = """
                import sys, numpy as np
                ours, true = np.load(sys.argv[1]), np.load(sys.argv[2])
                # No receiver can know the phase that a delay gives each subcarrier.
                turn = (ours * true.conj()).sum(1, keepdims=True)
                print(ours.shape, np.allclose(ours, true * turn / abs(turn), atol=1e-3 * abs(true).max()))
                """;
        assertThat(Outside.python(
                        "-c", check, Files.write(folder.resolve("ours.npy"), slots), folder.resolve("slots.npy")))
                .isEqualTo("(4, 10, 24) True");
    }

    @ParameterizedTest
    @ValueSource(strings = {"iq.npy", "pairs.npy", "iq.mat", "iq.sigmf-meta", "linked"})
    void everyFlatFileGivesTheSameSlots(String name) throws IOException {
        assertThat(written(folder, "convert", folder.resolve(name), name.equals("linked") ? List.of() : link))
                .isEqualTo(slots);
    }

    @Test
    void soDoesAPacketCapture() throws Exception {
        Outside.program("text2pcap", "-u", "4000,5000", folder.resolve("udp.txt"), folder.resolve("udp.pcapng"));
        assertThat(written(folder, "convert", folder.resolve("udp.pcapng"), link))
                .isEqualTo(slots);
    }

    @Test
    void eachChannelIsAUser() throws IOException {
        assertThat(written(folder, "convert", folder.resolve("both"), link, "--stream", 1))
                .isEqualTo(slots);
        assertThat(Run.stcs("replay", folder.resolve("both"), link, "--json")
                        .json()
                        .get("blocks")
                        .intValue())
                .isEqualTo(8);
    }

    @Test
    void aGapCostsTheSlotThatItTouches() {
        assertThat(Run.stcs("inspect", folder.resolve("gap"), link).succeeded().out())
                .contains(
                        "time-domain IQ in SigMF", "39 slots of 24 values, in 4 blocks (1 partial)", "1 from slot 17");
    }

    @Test
    void slotsThatShowTheirShapeOrCarryTheirLinkStaySlots() throws IOException {
        List<Object> paper = List.of("--link", Run.ROOT.resolve("docs/gnuradio/link.yaml"));
        assertThat(written(folder, "convert", TRACE, paper)).isEqualTo(Files.readAllBytes(TRACE));
        Run.stcs("convert", TRACE, folder.resolve("carried"), paper).succeeded();
        assertThat(written(folder, "convert", folder.resolve("carried"), paper)).isEqualTo(Files.readAllBytes(TRACE));
        Run.stcs("convert", TRACE, folder.resolve("flat.cf32"), paper).succeeded();
        Run.stcs("replay", folder.resolve("flat.cf32"), paper).assertRefused("no frame was found in its 26368 samples");
    }
}
