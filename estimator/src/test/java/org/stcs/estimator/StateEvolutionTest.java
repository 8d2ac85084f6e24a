package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jtransforms.fft.FloatFFT_2D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.evolution.KnownSupportBound;
import org.stcs.estimator.evolution.StateEvolution;
import org.stcs.estimator.solver.MarkovPrior;
import org.stcs.estimator.solver.Variant;

/** Theory against simulation, on the paper's Markov channel. */
class StateEvolutionTest {
    private static final MarkovPrior PRIOR = new MarkovPrior(16, 1.0 / 240, 1.0 / 16, 1);
    private static final Link LINK = Link.seeded(256, 32, 103, 1);
    private static final EstimatorSettings COLD = EstimatorSettings.defaults()
            .withWarmStart(false)
            .withOffsetCorrection(false)
            .withTolerance(0);
    private static final List<float[]> CHANNELS = channels(16);

    /** Of unit power. One nearly empty or nearly full draw would decide the mean of so few, so none is taken. */
    private static List<float[]> channels(int count) {
        Random random = new Random(1);
        return Stream.generate(() -> support(random))
                .filter(angles -> angles.size() >= 8 && angles.size() <= 50)
                .limit(count)
                .map(angles -> channel(angles, random))
                .toList();
    }

    private static List<Integer> support(Random random) {
        List<Integer> angles = new ArrayList<>();
        boolean on = random.nextDouble() < PRIOR.density();
        for (int angle = 0; angle < 256; angle++) {
            if (on) {
                angles.add(angle);
            }
            on = random.nextDouble() < (on ? 1 - PRIOR.fall() : PRIOR.rise());
        }
        return angles;
    }

    private static float[] channel(List<Integer> angles, Random random) {
        float[] channel = new float[2 * 32 * 256];
        double deviation = Math.sqrt(0.5 / (PRIOR.taps() * angles.size()));
        for (int tap = 0; tap < PRIOR.taps(); tap++) {
            for (int angle : angles) {
                int at = 2 * (256 * tap + (256 - angle) % 256);
                channel[at] = (float) (deviation * random.nextGaussian());
                channel[at + 1] = (float) (deviation * random.nextGaussian());
            }
        }
        new FloatFFT_2D(32, 256).complexForward(channel);
        return channel;
    }

    private static double simulatedDb(Link link, EstimatorSettings settings, double snrDb) {
        ChannelEstimator estimator = new ChannelEstimator(link.withNoiseVariance(Math.pow(10, -snrDb / 10)), settings);
        Estimate estimate = new Estimate(link);
        double sum = 0;
        for (int block = 0; block < CHANNELS.size(); block++) {
            estimator.estimate(block, Signals.observe(link, block, CHANNELS.get(block), snrDb), estimate);
            sum += Math.pow(10, Signals.nmseDb(estimate.channel(), CHANNELS.get(block)) / 10);
        }
        return 10 * Math.log10(sum / CHANNELS.size());
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "stcs-ds,10,false",
        "stcs-ds,30,false",
        "stcs-fs,10,false",
        "stcs-fs,30,false",
        "turbo-cs,10,false",
        "stcs-ds,30,true",
        "stcs-fs,10,true"
    })
    void followsSimulationFromTheFirstIterationsToTheLast(String algorithm, double snrDb, boolean asInThePaper) {
        Variant paper = Variant.USUAL.withPrintedForm(true).withKnownNoise(true).withPrior(PRIOR);
        EstimatorSettings settings = COLD.withAlgorithm(algorithm).withVariant(asInThePaper ? paper : Variant.USUAL);
        double[] predicted = new StateEvolution(LINK, settings, CHANNELS).nmseDb(103, snrDb);
        assertThat(predicted[19]).isCloseTo(simulatedDb(LINK, settings, snrDb), within(0.5));
        assertThat(predicted[1]).isCloseTo(simulatedDb(LINK, settings.withMaxIterations(2), snrDb), within(0.7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 30})
    void delaySupportIsNearTheKnownSupportBound(double snrDb) {
        double bound = KnownSupportBound.nmseDb(LINK, CHANNELS, snrDb);
        assertThat(simulatedDb(LINK, COLD, snrDb)).isBetween(bound - 0.15, bound + 0.5);
    }

    @Test
    void withAllRowsTheBoundIsTheNoiseOnTheSupport() {
        List<float[]> one = List.of(channel(IntStream.range(3, 11).boxed().toList(), new Random(1)));
        assertThat(KnownSupportBound.nmseDb(Link.seeded(256, 32, 256, 1), one, 40))
                .isCloseTo(10 * Math.log10(16 * 8 / (32 * 256.0)) - 40, within(0.001));
    }

    @Test
    void plainPartialDftPilotsDoWorseOnClusters() {
        Link plain = Link.explicit(32, IntStream.range(0, 256).toArray(), LINK.pilotRows());
        EstimatorSettings printed =
                COLD.withVariant(Variant.USUAL.withPrintedForm(true).withKnownNoise(true));
        assertThat(simulatedDb(plain, printed, 30)).isGreaterThan(simulatedDb(LINK, printed, 30) + 3);
    }

    @Tag("slow")
    @Test
    void thePlannedTrainingLengthJustReachesTheTarget() {
        StateEvolution evolution = new StateEvolution(LINK, COLD, CHANNELS);
        int length = evolution.trainingLengthFor(-25, 20).orElseThrow();
        assertThat(simulatedDb(Link.seeded(256, 32, length + 5, 1), COLD, 20)).isLessThan(-25);
        assertThat(simulatedDb(Link.seeded(256, 32, length - 5, 1), COLD, 20)).isGreaterThan(-25);
        assertThat(evolution.nmseDb(length - 1, 20)[19]).isGreaterThan(-25);
        assertThat(evolution.trainingLengthFor(-40, 20)).isEmpty();
    }

    @Test
    void refusesAnAlgorithmThatHasNone() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new StateEvolution(LINK, COLD.withAlgorithm("ls"), CHANNELS))
                .withMessageContaining("not ls");
    }
}
