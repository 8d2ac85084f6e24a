package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.PipelineReport;
import org.stcs.receiver.Probe;
import org.stcs.receiver.Publication;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.wire.NativeDatagram;
import org.stcs.receiver.wire.sender.Address;
import org.stcs.replay.journal.JournalHeader;
import org.stcs.replay.journal.Recorder;

/** The journal of a live run whose two workers stalled, so that it shed blocks and dropped slots. */
class RepeatedLossesTest {
    private static final int ROWS = 256;
    private static final int STREAMS = 3;
    private static final Link LINK = Link.seeded(512, 2, ROWS, 1);

    @TempDir
    static Path folder;

    private static final ByteArrayOutputStream ESTIMATES = new ByteArrayOutputStream();
    private static Path journal;
    private static PipelineReport live;

    /** Holds the workers at their first block. */
    private static final class Stall implements Probe, Probe.Factory {
        final Semaphore blocks = new Semaphore(0);
        final Semaphore takenSlots = new Semaphore(0);

        @Override
        public void taken(long enteredNanos) {
            takenSlots.release();
        }

        @Override
        public void closed(long stream, long block, long lastEnteredNanos) {
            blocks.acquireUninterruptibly();
        }

        @Override
        public Probe newProbe() {
            return this;
        }

        @Override
        public Probe.Factory forWarmUp() {
            return Probe.Factory.NONE;
        }
    }

    @BeforeAll
    @Timeout(120)
    static void record() throws Exception {
        journal = folder.resolve("journal");
        AssemblyRules rules = new AssemblyRules(false, 64, 60_000, 60_000, STREAMS);
        EstimatorSettings settings = EstimatorSettings.defaults();
        Stall stall = new Stall();
        PipelineMode mode = PipelineMode.live(rules, 60_000).withWorkers(2).withProbes(stall);
        try (Pipeline pipeline = Pipeline.start(LINK, settings, mode);
                Recorder recorder = Recorder.start(
                        journal,
                        new JournalHeader(LINK, rules, settings),
                        pipeline.port().counters(),
                        line -> {})) {
            pipeline.port().reportLossesTo(recorder.losses());
            pipeline.attachQueued(RepeatedLossesTest::keep);
            send(pipeline, recorder, 0, 50 * ROWS + 7);
            stall.blocks.release(Integer.MAX_VALUE);
            send(pipeline, recorder, 50 * ROWS + 7, 66 * ROWS);
            // The last blocks find the ring empty. Otherwise every block might lose slots, and none be estimated.
            stall.takenSlots.acquire(
                    2 * (int) (pipeline.count(Counter.SLOTS_RECEIVED) - pipeline.count(Counter.SLOTS_DROPPED)));
            send(pipeline, recorder, 66 * ROWS, 70 * ROWS);
            live = pipeline.finish();
            recorder.finish(0);
        }
    }

    private static void send(Pipeline pipeline, Recorder recorder, int from, int to) throws InterruptedException {
        Random random = new Random(from);
        NativeDatagram datagram = new NativeDatagram();
        for (int slot = from; slot < to; slot++) {
            for (int stream = 0; stream < STREAMS; stream++) {
                float[] samples = {random.nextFloat(), random.nextFloat(), -random.nextFloat(), -random.nextFloat()};
                datagram.begin(stream, slot, 2, false);
                datagram.appendSlot(samples);
                long nanos = 1 + (long) STREAMS * slot + stream;
                pipeline.port().put(stream, slot, nanos, samples, 0);
                recorder.onDatagram(nanos, new Address(), datagram.buffer(), datagram.length());
            }
        }
    }

    private static void keep(Publication publication) {
        float[] channel = publication.estimate().channel();
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * channel.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(channel);
        ESTIMATES.writeBytes(bytes.array());
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"1, max", "3, max", "2, 60000"})
    void isRepeatedBitForBitWithAnyNumberOfWorkersAtAnySpeed(int workers, String speed) throws IOException {
        Path out = folder.resolve("again" + workers + ".npy");
        Run run = Run.stcs(
                "replay", journal, "--repeat-losses", "--workers", workers, "--speed", speed, "--out", out, "--json");
        JsonNode summary = run.json();
        assertThat(summary.get("blocks").longValue()).isPositive().isEqualTo(live.count(Counter.BLOCKS));
        assertThat(summary.get("shed_blocks").longValue()).isPositive().isEqualTo(live.count(Counter.BLOCKS_SHED));
        assertThat(summary.at("/slots/dropped").longValue()).isPositive().isEqualTo(live.count(Counter.SLOTS_DROPPED));
        assertThat(summary.at("/shed_by_stream/2/blocks").longValue())
                .isEqualTo(live.blocksShedByStream().get(2L));
        assertThat(Files.readAllBytes(out)).endsWith(ESTIMATES.toByteArray());
        assertThat(run.err()).doesNotContain("differ");
    }

    @Test
    void aPlainReplayLosesNothingAndNamesTheOption() throws IOException {
        Run run = Run.stcs("replay", journal, "--json");
        assertThat(run.json().get("blocks").intValue()).isEqualTo(70 * STREAMS);
        assertThat(run.err())
                .contains("shed " + live.count(Counter.BLOCKS_SHED) + " blocks and dropped "
                        + live.count(Counter.SLOTS_DROPPED) + " slots")
                .contains("--repeat-losses");
    }

    @Test
    void aDamagedOrMissingRecordOfLossesIsNamed(@TempDir Path copy) throws IOException {
        try (Stream<Path> files = Files.list(journal)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(file.getFileName()));
            }
        }
        Path losses = copy.resolve("stcs-losses.bin");
        byte[] bytes = Files.readAllBytes(losses);
        bytes[50] ^= 1;
        Files.write(losses, bytes);
        assertThat(Run.stcs("replay", copy, "--repeat-losses").succeeded().err())
                .contains(losses + ": is incomplete");
        Files.delete(losses);
        Run refused = Run.stcs("replay", copy, "--repeat-losses");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(copy + ": holds no record of a live run's losses");
    }
}
