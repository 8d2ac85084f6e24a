package org.stcs.tools;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.stcs.tools.FilePeers.LINK;
import static org.stcs.tools.FilePeers.TRACE;
import static org.stcs.tools.FilePeers.TRUTH;
import static org.stcs.tools.FilePeers.written;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One trace of the paper's size, saved here and now by NumPy, SciPy, h5py and Octave. */
class SavedTraceTest {
    private static final Path SCRIPTS = Run.ROOT.resolve("replay/src/test/resources");
    private static final String AWKWARD = """
            import json, os, sys, h5py, numpy as np, scipy.io
            y, h = np.load(sys.argv[1]), np.load(sys.argv[2])
            os.chdir(sys.argv[3])
            np.savez('two.npz', y=y, clean=2 * y, h=h)
            scipy.io.savemat('square.mat', {'y': np.tile(y, (4, 1, 1)).T})
            np.save('planes.npy', np.stack([y.real, y.imag], 1))
            y.astype('>c8').tofile('usrp.dat')
            h.tofile('truth.cf32')
            scipy.io.savemat('both.mat', {'y': y, 'H': h.T}, do_compression=True)
            with h5py.File('odd.h5', 'w') as file:
                file['rx/i'], file['rx/q'] = y.real, y.imag
            with h5py.File('unread.h5', 'w') as file:
                file.create_dataset('unfinished', y.shape, y.dtype, chunks=(1,) + y.shape[1:])[:3] = y[:3]
                file.create_dataset('scaled', data=np.stack([y.real, y.imag], -1), scaleoffset=3)
                file.create_dataset('vast', (1 << 40,) + y.shape[1:], y.dtype, chunks=True)
            with h5py.File('virtual.h5', 'w') as file:
                layout = h5py.VirtualLayout(y.shape, y.dtype)
                layout[:] = h5py.VirtualSource(file.create_dataset('y', data=y))
                file.create_virtual_dataset('view', layout)
            whole = np.round(np.stack([y.real, y.imag], -1) * 30000 / abs(y).max()).astype('<i2')
            whole.tofile('whole.sc16')
            np.save('scaled.npy', whole / np.float32(32768))
            np.save('whole.npy', whole)
            scipy.io.savemat('whole.mat', {'y': whole})
            with h5py.File('whole.h5', 'w') as file:
                file['y'] = whole.view([('r', '<i2'), ('i', '<i2')])[..., 0]
            for name, array, datatype in ('whole', whole, 'ci16_le'), ('truth', h, 'cf32_le'):
                array.tofile(name + '.sigmf-data')
                with open(name + '.sigmf-meta', 'w') as file:
                    json.dump({'global': {'core:datatype': datatype}}, file)
            """;

    private static final String GNU_RADIO = """
            import os, sys
            from gnuradio import blocks, gr
            os.chdir(sys.argv[1])
            graph, source = gr.top_block(), blocks.file_source(8, 'ours.cf32')
            graph.connect(source, blocks.file_sink(8, 'sink.cfile'))
            graph.connect(source, blocks.sigmf_sink_minimal(8, 'sink', 1e6, 2e9, 'a', 'b', 'c', True))
            graph.connect(source, blocks.file_meta_sink(8, 'meta.cfile'))
            graph.run()
            """;

    @TempDir
    static Path saved;

    @TempDir
    static Path folder;

    private static byte[] estimates;
    private static double nmseDb;

    @BeforeAll
    static void save() throws Exception {
        FilePeers.needSciPyAndH5py();
        Outside.python(SCRIPTS.resolve("save.py"), TRACE, saved);
        Outside.program(
                "octave-cli", "--norc", "--no-history", SCRIPTS.resolve("save.m"), saved.resolve("scipy.mat"), saved);
        Outside.python("-c", AWKWARD, TRACE, TRUTH, folder);
        estimates = written(folder, "replay", TRACE, LINK, "--out");
        nmseDb = Run.stcs("replay", TRACE, LINK, "--truth", TRUTH, "--json")
                .json()
                .get("nmse_db")
                .doubleValue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "numpy_complex128.npy",
                "numpy_big_endian.npy",
                "numpy_fortran.npy",
                "numpy_flat.npy",
                "scipy.mat",
                "octave_v7.mat",
                "h5py_gzip.h5",
                "sigmf_headers.sigmf-meta"
            })
    void givesTheSameEstimates(String name) throws IOException {
        assertThat(written(folder, "replay", saved.resolve(name), LINK, "--out"))
                .isEqualTo(estimates);
    }

    @Test
    void everyOtherWayGivesTheSameSamples() throws IOException {
        try (Stream<Path> files = Files.list(saved)) {
            assertThat(files.toList())
                    .hasSizeGreaterThan(50)
                    .allSatisfy(file ->
                            assertThat(written(folder, "convert", LINK, file)).isEqualTo(Files.readAllBytes(TRACE)));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            two.npz    | choose with --variable NAME | --variable y
            odd.h5     | give --variable I,Q         | --variable rx/i,/rx/q
            planes.npy | name it iq in --axes        | --axes blocks,iq,M,P
            usrp.dat   | give --datatype             | --datatype cf32_be
            """)
    void theOptionThatARefusalNamesSettlesIt(String name, String cause, String option) throws IOException {
        Run.stcs("replay", folder.resolve(name), LINK).assertRefused(cause);
        assertThat(written(folder, "convert", folder.resolve(name), LINK, List.of(option.split(" "))))
                .isEqualTo(Files.readAllBytes(TRACE));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            square.mat | y          | give --axes blocks,slots,subcarriers or --axes subcarriers,slots,blocks
            unread.h5  | unfinished | it has 3 of its 8 chunks
            unread.h5  | scaled     | needs HDF5 filter 6
            unread.h5  | vast       | claims more chunks than the limit
            two.npz    | z          | (8, 32, 256)
            two.npz    | h          | it looks like channels
            """)
    void refusesWithTheCause(String name, String variable, String cause) {
        Run.stcs("replay", folder.resolve(name), LINK, "--variable", variable).assertRefused(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"two.npz", "both.mat", "truth.cf32", "truth.sigmf-data"})
    void theTruthIsFoundInAnyFormat(String name) throws IOException {
        Run run = Run.stcs("replay", folder.resolve("both.mat"), LINK, "--truth", folder.resolve(name), "--json");
        assertThat(run.json().get("nmse_db").doubleValue()).isEqualTo(nmseDb).isLessThan(-10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"whole.sc16", "whole.npy", "whole.mat", "whole.h5", "whole.sigmf-meta"})
    void int16HasAFullScaleOfOneInEveryFormat(String name) throws IOException {
        assertThat(written(folder, "convert", folder.resolve(name), LINK))
                .isEqualTo(written(folder, "convert", folder.resolve("scaled.npy"), LINK));
    }

    @Tag("slow")
    @Test
    void int16GivesTheSameEstimatesByFileAndByUdp() throws Exception {
        byte[] samples = Files.readAllBytes(folder.resolve("whole.sc16"));
        int blockBytes = samples.length / 8;
        Path live = folder.resolve("live.npy");
        try (Receiver receiver = new Receiver("127.0.0.1", Receiver.PAPER_LINK, "--out", live);
                DatagramChannel channel = DatagramChannel.open()) {
            int port = Integer.parseInt(receiver.address.substring("127.0.0.1:".length()));
            for (int block = 0; block < 8; block++) {
                ByteBuffer datagram = ByteBuffer.allocate(32 + blockBytes).order(ByteOrder.LITTLE_ENDIAN);
                datagram.put("STCS\1\1".getBytes(US_ASCII))
                        .putShort((short) 103)
                        .putInt(0)
                        .putInt(32);
                datagram.putLong(103L * block).putLong(0).put(samples, block * blockBytes, blockBytes);
                channel.send(datagram.flip(), new InetSocketAddress("127.0.0.1", port));
            }
            receiver.stop().succeeded();
        }
        assertThat(live).hasBinaryContent(written(folder, "replay", folder.resolve("whole.sc16"), LINK, "--out"));
    }

    @Test
    void whatGnuRadioRecordsIsReadOrRefusedByName() throws Exception {
        List<String> python = Outside.gnuRadioPython();
        Run.stcs("convert", TRACE, folder.resolve("ours.cf32"), LINK).succeeded();
        Run.program(python, "-c", GNU_RADIO, folder).succeeded();
        for (String name : List.of("sink.cfile", "sink.sigmf-meta")) {
            assertThat(written(folder, "convert", folder.resolve(name), LINK)).isEqualTo(Files.readAllBytes(TRACE));
        }
        Run.stcs("replay", folder.resolve("meta.cfile"), LINK).assertRefused("File Meta Sink");
    }

    @Test
    void aDatasetThatCannotBeReadIsNotPassedOverInSilence() {
        assertThat(Run.stcs("inspect", folder.resolve("virtual.h5"), LINK)
                        .succeeded()
                        .err())
                .contains("passed over 'view' (unreadable");
        Run.stcs("inspect", folder.resolve("virtual.h5"), LINK, "--variable", "view")
                .assertRefused("unreadable");
    }

    @Test
    void theTruthHasOptionsOfItsOwn() throws IOException {
        List<Object> replay = List.of("replay", TRACE, "--truth", folder.resolve("both.mat"), "--json");
        Run.stcs(replay, LINK, "--truth-variable", "y").assertRefused("--truth-axes names axes in any order");
        Run run = Run.stcs(replay, LINK, "--truth-variable", "H", "--truth-axes", "N,P,blocks");
        assertThat(run.json().get("nmse_db").doubleValue()).isEqualTo(nmseDb);
    }

    @Test
    void inspectListsWhatAFileHoldsWithoutALink() {
        assertThat(Run.stcs("inspect", saved.resolve("scipy_struct.mat"))
                        .succeeded()
                        .out())
                .contains("MAT 5, 'run.rx.y', shape (8, 103, 32)", "'run.cell' (1, 2) cell", "824 slots of 32 values");
    }

    @Test
    void octaveFindsTheSameEstimatesInOurMatFile() throws Exception {
        Run.stcs("replay", TRACE, LINK, "--out", folder.resolve("ours.mat")).succeeded();
        Files.write(folder.resolve("ours.npy"), estimates);
        String check = """
                load(argv(){1});
                npy = fopen(argv(){2}); fseek(npy, 128); pairs = fread(npy, [2 Inf], 'single');
                disp(isa(H, 'single') && isequal(H, permute(reshape([1 1i] * pairs, 256, 32, 8), [3 2 1])))
                """;
        Path script = Files.writeString(folder.resolve("check.m"), check);
        assertThat(Outside.program(
                        "octave-cli",
                        "--norc",
                        "--no-history",
                        script,
                        folder.resolve("ours.mat"),
                        folder.resolve("ours.npy")))
                .isEqualTo("1\n");
    }
}
