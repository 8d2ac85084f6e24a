package org.stcs.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.estimator.channel.ChannelModel;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.io.Cell.Row;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.Probe;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.wire.NativeDatagram;
import org.stcs.receiver.wire.sender.Address;
import org.stcs.replay.journal.JournalHeader;
import org.stcs.replay.journal.Recorder;

/** Compares a live run, in which every block is prepared before its last slot, with the replay of its journal. */
@Timeout(120)
@Tag("slow")
class EarlyWorkJournalTest {
    private static final int ROWS = 64;
    private static final Link LINK = Link.seeded(128, 16, ROWS, 1);
    private static final int STREAMS = 2;
    private static final int BLOCKS = 6;
    private static final AssemblyRules RULES = new AssemblyRules(false, 64, 60_000, 60_000, STREAMS);

    private final Semaphore prepared = new Semaphore(0);
    private long nanos;

    @ParameterizedTest
    @ValueSource(strings = {"stcs-ds", "stcs-plus"})
    void theJournalGivesTheSameBitsAtFullSpeed(String algorithm, @TempDir Path folder) throws Exception {
        EstimatorSettings settings = EstimatorSettings.defaults().withAlgorithm(algorithm);
        Probe probe = new Probe() {
            @Override
            public void prepared() {
                prepared.release();
            }
        };
        PipelineMode mode = PipelineMode.live(RULES, 60_000)
                .withWorkers(2)
                .withWarmUp(false)
                .withProbes(() -> probe);
        Path journal = folder.resolve("journal");
        List<Row> live = new ArrayList<>();
        try (Pipeline pipeline = Pipeline.start(LINK, settings, mode);
                Recorder recorder = Recorder.start(
                        journal,
                        new JournalHeader(LINK, RULES, settings),
                        pipeline.port().counters(),
                        line -> {})) {
            pipeline.attachQueued(publication -> live.add(Row.of(publication)));
            send(pipeline, recorder);
            pipeline.finish();
            recorder.finish(0);
        }

        List<Row> replayed = new ArrayList<>();
        try (Receiver receiver = Receiver.play(journal).build()) {
            receiver.attachQueued(publication -> replayed.add(Row.of(publication)));
            receiver.run();
        }
        assertThat(live).hasSize(STREAMS * BLOCKS).isEqualTo(replayed);
    }

    /** Each block's last slot is held back until the block has been prepared. */
    private void send(Pipeline pipeline, Recorder recorder) throws InterruptedException {
        Random random = new Random(1);
        ChannelModel user = ChannelModels.named("multipath").moving(LINK, 3).create(random);
        Pilots pilots = new Pilots(LINK);
        NativeDatagram datagram = new NativeDatagram();
        float[] samples = new float[2 * LINK.slotSize()];
        for (int block = 0; block < BLOCKS; block++) {
            float[] clean = user.next().observe(pilots, block);
            for (int row = 0; row < ROWS; row++) {
                if (row == ROWS - 1) {
                    prepared.acquire(STREAMS);
                }
                for (int stream = 0; stream < STREAMS; stream++) {
                    for (int at = 0; at < samples.length; at++) {
                        samples[at] = (float) (clean[row * samples.length + at] + 0.2 * random.nextGaussian());
                    }
                    datagram.begin(stream, block * ROWS + row, LINK.slotSize(), false);
                    datagram.appendSlot(samples);
                    pipeline.port().put(stream, block * ROWS + row, ++nanos, samples, 0);
                    recorder.onDatagram(nanos, new Address(), datagram.buffer(), datagram.length());
                }
            }
        }
    }
}
