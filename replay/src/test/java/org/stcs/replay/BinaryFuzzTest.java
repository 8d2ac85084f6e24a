package org.stcs.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.Link;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.CaptureRequest;
import org.stcs.replay.capture.PacketOptions;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.pcap.Frames;

/** A damaged file is read or refused by name, in little memory. {@code -Dstcs.fuzz.runs} makes it longer. */
@Timeout(600)
@Tag("slow")
class BinaryFuzzTest {
    private static final int RUNS = Integer.getInteger("stcs.fuzz.runs", 3000) / 10;
    private static final long MAX_ALLOCATED_BYTES = 80 << 20;
    private static final int[] BYTES = {0, 0, 1, 2, 8, 0x10, 0x7F, 0x80, 0xFF, 0xFF, '9'};
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "numpy_fields.npy", "numpy.npz", "numpy_compressed.npz", "numpy.npy.gz", "octave_v6.mat",
                        "scipy_struct.mat",
                "scipy_4.mat", "octave_text.mat", "octave_struct.h5", "h5py_gzip.h5", "h5py_lzf.h5", "h5py_growing.h5",
                "h5py_crowded.hdf5", "h5py_as_matlab_7.3.mat", "sigmf_archive.sigmf", "sigmf.sigmf.xz"
            })
    void arrays(String name) throws IOException {
        fuzz(Saved.files().get(name), Saved.LINK);
    }

    @ParameterizedTest
    @ValueSource(strings = {"complex_f32.h5", "v5_tree.h5"})
    void hdf5OfVersion2(String name) throws IOException {
        fuzz(Saved.filesIn("/saved-hdf5-2.zip").get(name), Saved.LINK);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void packetCaptures(int sample) throws IOException {
        fuzz(Frames.samples().get(sample), Traces.LINK);
    }

    private static byte[] damage(byte[] sound, Random random) {
        byte[] bytes = sound.clone();
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(bytes.length);
            // Prefer non-zero bytes, because much of a file is zero padding.
            for (int tries = 0; tries < 50 && bytes[at] == 0; tries++) {
                at = random.nextInt(bytes.length);
            }
            at = Math.min(at + (random.nextBoolean() ? 0 : random.nextInt(8)), bytes.length - 1);
            int value = random.nextInt(3) == 0 ? random.nextInt() : BYTES[random.nextInt(BYTES.length)];
            Arrays.fill(
                    bytes, at, Math.min(at + (random.nextInt(4) == 0 ? 1 + random.nextInt(8) : 1), bytes.length), (byte)
                            value);
        }
        return bytes;
    }

    private void fuzz(byte[] sound, Link link) throws IOException {
        Path path = folder.resolve("fuzzed");
        Random random = new Random(1);
        int refused = 0;
        for (int run = 0; run < RUNS; run++) {
            // Writing over a file makes some file systems wait for the disk.
            Files.deleteIfExists(path);
            Files.write(path, damage(sound, random));
            long before = THREADS.getCurrentThreadAllocatedBytes();
            CaptureRequest request =
                    new CaptureRequest(run % 4 == 0 ? null : link, null, true, ReadOptions.NONE, PacketOptions.NONE);
            try (Capture capture = Captures.openAnyLength(path, request)) {
                float[] slot = new float[2 * capture.link().subcarriers()];
                for (int slots = 0; capture.next(slot) != Capture.END; slots++) {
                    assertThat(slots).isLessThan(sound.length);
                }
                capture.rules();
            } catch (BadInputException refusal) {
                assertThat(refusal.getMessage()).startsWith(path + ": ");
                refused++;
            } catch (Throwable crash) {
                fail("crashed in run " + run, crash);
            }
            assertThat(THREADS.getCurrentThreadAllocatedBytes() - before)
                    .as("run %d", run)
                    .isLessThan(MAX_ALLOCATED_BYTES);
        }
        assertThat(refused).as("refused").isPositive();
    }
}
