package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.estimator.solver.Algorithm;
import org.stcs.estimator.solver.Workspace;

/** Streams that share a workspace, and work on their blocks in turns, give the bits that each gives alone. */
class WorkspaceTest {
    private static final int STREAMS = 3;

    @net.jqwik.api.Tag("slow")
    @Property(tries = 30, seed = "1")
    void onAnyLinkWithAnyAlgorithmAndFault(@ForAll long seed) {
        Random random = new Random(seed);
        Link link = AnyLinks.draw(random);
        List<Algorithm> able = EstimatorSettings.ALGORITHMS.stream()
                .filter(algorithm -> algorithm.unmetNeed(link.model()).isEmpty())
                .toList();
        List<Drive> drives = new ArrayList<>();
        for (int stream = 0; stream < STREAMS; stream++) {
            Drive drive = clusters(link, random.nextLong());
            Fault fault = List.of(Fault.SPUR, Fault.NAN, Fault.SAMPLE_CLOCK, Fault.PHASE_NOISE)
                    .get(random.nextInt(4));
            drives.add(stream == 1 ? fault.on(drive, fault.anySize(random), 0) : drive);
        }
        for (String algorithm : List.of(
                "stcs-ds", "stcs-plus", able.get(random.nextInt(able.size())).name())) {
            assertSameInTurns(drives, EstimatorSettings.defaults().withAlgorithm(algorithm));
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"stcs-ds, 3, false", "stcs-ds, 3, true", "stcs-plus, 3, false", "stcs-plus, 30, true"})
    void whileTheirLateSlotsAreAwaited(String algorithm, double speedKmh, boolean hopping) {
        Link link = Link.seeded(128, 16, 64, 1).withPilotHopping(hopping);
        List<Drive> drives = IntStream.range(0, STREAMS)
                .mapToObj(stream -> Drive.of(
                        link,
                        ChannelModels.named("scm-urban-macro").moving(link, speedKmh),
                        12,
                        10 + 5 * stream,
                        stream))
                .toList();
        assertThat(assertSameInTurns(drives, EstimatorSettings.defaults().withAlgorithm(algorithm)))
                .as("blocks that were prepared")
                .isGreaterThan(6 * STREAMS);
    }

    private static Drive clusters(Link link, long seed) {
        Clusters user = new Clusters(link, seed);
        Drive drive = new Drive(link, new ArrayList<>(), new ArrayList<>());
        for (int block = 0; block < 4; block++) {
            drive.observations().add(user.observe(block, 15));
            drive.truths().add(user.truth());
            user.fade(0.98);
        }
        return drive;
    }

    /** Returns how many blocks were worked on before their late slots came. */
    private static int assertSameInTurns(List<Drive> drives, EstimatorSettings settings) {
        Link link = drives.get(0).link();
        Workspace workspace = new Workspace();
        List<List<Estimate>> alone =
                drives.stream().map(drive -> drive.run(settings)).toList();
        List<ChannelEstimator> estimators = drives.stream()
                .map(drive -> new ChannelEstimator(link, settings, workspace))
                .toList();
        List<Estimate> results =
                drives.stream().map(drive -> new Estimate(link)).toList();

        boolean[] all = new boolean[link.trainingLength()];
        Arrays.fill(all, true);

        int prepared = 0;
        for (int block = 0; block < alone.get(0).size(); block++) {
            for (int stream = 0; stream < STREAMS; stream++) {
                int leadingRows = estimators.get(stream).leadingRows();
                boolean[] leading = Arrays.copyOf(Arrays.copyOf(all, leadingRows), all.length);
                float[] early = drives.get(stream).observations().get(block).clone();
                Arrays.fill(early, 2 * leadingRows * link.slotSize(), early.length, Float.NaN);
                estimators.get(stream).prepare(block, early, leading, results.get(stream));
                prepared += block > 0 && results.get(stream).block() == block ? 1 : 0;
            }
            for (int stream = 0; stream < STREAMS; stream++) {
                Estimate result = results.get(stream);
                Estimate expected = alone.get(stream).get(block);
                estimators
                        .get(stream)
                        .estimate(block, drives.get(stream).observations().get(block), all, result);
                assertThat(result.channel())
                        .as("%s, block %d", settings.algorithm(), block)
                        .isEqualTo(expected.channel());
                assertThat(result.predictedNmseDb()).isEqualTo(expected.predictedNmseDb());
                assertThat(result.paths()).isEqualTo(expected.paths());
            }
        }
        return prepared;
    }
}
