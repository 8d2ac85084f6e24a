package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.estimator.evolution.KnownSupportBound;
import org.stcs.estimator.evolution.StateEvolution;
import org.stcs.replay.ChannelFile;

/** The other turbo algorithms, the corrections and state evolution, on channels that this project did not generate. */
@Tag("slow")
class TurboYardstickTest {
    private static final EstimatorSettings DEFAULTS = EstimatorSettings.defaults();
    private static final double SLOTS_PER_SECOND = 14_000;

    private final List<float[]> channels = new ArrayList<>();
    private final List<float[]> observations = new ArrayList<>();
    private Link link = Link.seeded(256, 32, 103, 1);

    private record Score(double nmseDb, double predictedDb, int warmBlocks) {}

    private void load(String set, int trainingLength) throws IOException {
        try (ChannelFile file = ChannelFile.open(
                Outside.shared("channels/" + set + ".npy"),
                Link.seeded(link.antennas(), link.subcarriers(), trainingLength, 1))) {
            link = Link.seeded(file.antennas(), file.subcarriers(), trainingLength, 1);
            for (int block = 0; block < file.blocks(); block++) {
                channels.add(new float[2 * link.subcarriers() * link.antennas()]);
                file.read(0, block, channels.get(block));
            }
        }
    }

    private void observe(double snrDb) {
        double energy = channels.stream()
                .mapToDouble(channel -> distance(channel, new float[channel.length]))
                .sum();
        double deviation = Math.sqrt(energy / channels.size() / channels.get(0).length / Math.pow(10, snrDb / 10));
        Random noise = new Random(1);
        Pilots pilots = new Pilots(link);
        observations.clear();
        for (float[] channel : channels) {
            float[] heard = pilots.observe(observations.size(), channel);
            for (int i = 0; i < heard.length; i++) {
                heard[i] += (float) (deviation * noise.nextGaussian());
            }
            observations.add(heard);
        }
    }

    private Score score(EstimatorSettings settings, double hertz) {
        ChannelEstimator estimator = new ChannelEstimator(link, settings);
        Estimate estimate = new Estimate(link);
        double nmse = 0;
        double predicted = 0;
        int warm = 0;
        for (int block = 0; block < channels.size(); block++) {
            float[] channel = channels.get(block);
            float[] heard = turned(
                    observations.get(block), i -> hertz / SLOTS_PER_SECOND * Math.floorDiv(i, link.subcarriers()));
            estimator.estimate(block, heard, estimate);
            nmse += distance(estimate.channel(), channel) / distance(channel, new float[channel.length]);
            predicted += Math.pow(10, estimate.predictedNmseDb() / 10);
            warm += estimate.warmStarted() ? 1 : 0;
        }
        return new Score(10 * Math.log10(nmse / channels.size()), 10 * Math.log10(predicted / channels.size()), warm);
    }

    private static double distance(float[] first, float[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += (double) (first[i] - second[i]) * (first[i] - second[i]);
        }
        return sum;
    }

    private static float[] turned(float[] samples, IntToDoubleFunction cycles) {
        float[] result = new float[samples.length];
        for (int at = 0; at < samples.length; at += 2) {
            double phase = 2 * Math.PI * cycles.applyAsDouble(at / 2);
            result[at] = (float) (samples[at] * Math.cos(phase) - samples[at + 1] * Math.sin(phase));
            result[at + 1] = (float) (samples[at] * Math.sin(phase) + samples[at + 1] * Math.cos(phase));
        }
        return result;
    }

    /** The figures are those published with the yardstick, which is told the noise variance. */
    @ParameterizedTest
    @CsvSource({
        "scm_urban_macro,103,10,-11.5,-8.7",
        "scm_urban_macro,103,20,-16.2,-13.1",
        "scm_urban_macro,51,10,-6.2,-4.0",
        "scm_urban_macro,51,20,-6.4,-5.0",
        "scm_suburban_macro,103,10,-11.6,-8.6",
        "scm_suburban_macro,103,20,-16.8,-14.1",
        "scm_urban_micro,103,10,-6.6,-4.8",
        "scm_urban_micro,103,20,-8.3,-6.4",
        "cdl_c,103,10,-7.7,-5.6",
        "cdl_c,103,20,-9.7,-7.6",
        "cdl_d,103,10,-11.3,-11.3",
        "cdl_d,103,20,-13.2,-12.0",
        "markov,103,10,-13.2,-8.5",
        "markov,103,20,-22.6,-16.5"
    })
    void frequencySupportAndTurboCsMatchTheYardstickAndKnowTheirError(
            String set, int trainingLength, int snrDb, double frequencyDb, double turboDb) throws IOException {
        load(set, trainingLength);
        observe(snrDb);
        Score frequency = score(DEFAULTS.withAlgorithm("stcs-fs"), 0);
        Score turbo = score(DEFAULTS.withAlgorithm("turbo-cs"), 0);
        System.out.printf(
                "%s M=%d %d dB: stcs-fs %.2f, predicted %.2f; turbo-cs %.2f, predicted %.2f%n",
                set, trainingLength, snrDb, frequency.nmseDb, frequency.predictedDb, turbo.nmseDb, turbo.predictedDb);
        assertThat(frequency.nmseDb).isLessThan(frequencyDb + 0.3).isCloseTo(frequency.predictedDb, within(1.5));
        assertThat(turbo.nmseDb).isLessThan(turboDb + 0.3).isCloseTo(turbo.predictedDb, within(1.0));
    }

    @ParameterizedTest
    @CsvSource({
        "scm_urban_macro,10,stcs-ds",
        "scm_urban_macro,0,stcs-ds",
        "scm_urban_macro_30kmh,10,stcs-ds",
        "scm_urban_micro,10,stcs-ds",
        "cdl_c,10,stcs-ds",
        "cdl_d,10,stcs-ds",
        "markov,30,stcs-ds",
        "scm_urban_macro,10,stcs-fs",
        "scm_urban_macro,10,turbo-cs"
    })
    void aCarrierOffsetCostsLittleAndItsCorrectionNothing(String set, int snrDb, String algorithm) throws IOException {
        load(set, 103);
        observe(snrDb);
        EstimatorSettings settings = DEFAULTS.withAlgorithm(algorithm);
        double clean = score(settings.withOffsetCorrection(false), 0).nmseDb;
        for (int hertz : new int[] {0, 20, 200, -500}) {
            double loss = score(settings, hertz).nmseDb - clean;
            System.out.printf(
                    "%s %d dB %s: %.2f dB clean, and %d Hz costs %.2f%n", set, snrDb, algorithm, clean, hertz, loss);
            assertThat(loss).isLessThan(hertz == 0 ? 0.1 : 0.5);
        }
    }

    @ParameterizedTest
    @CsvSource({"3kmh,0", "3kmh,20", "30kmh,0", "30kmh,20"})
    void jumpsInPhaseAndTimingKeepTheWarmState(String speed, int snrDb) throws IOException {
        load("scm_urban_macro_" + speed, 103);
        EstimatorSettings settings = DEFAULTS.withMaxIterations(3);
        observe(snrDb);
        Score steady = score(settings, 0);
        Random jumps = new Random(1);
        for (int block = 1; block < channels.size(); block++) {
            double phase = jumps.nextDouble();
            double delay = jumps.nextDouble(-3, 3);
            channels.set(block, turned(channels.get(block), i -> phase - delay * Math.floorDiv(i, 256) / 32));
        }
        observe(snrDb);
        Score followed = score(settings, 0);
        Score ignored = score(settings.withOffsetCorrection(false), 0);
        System.out.printf("%s %d dB: steady %s, followed %s, ignored %s%n", speed, snrDb, steady, followed, ignored);
        assertThat(followed.warmBlocks).isGreaterThanOrEqualTo(channels.size() - 3);
        assertThat(followed.nmseDb).isLessThan(steady.nmseDb + 0.3).isLessThan(ignored.nmseDb);
    }

    @ParameterizedTest
    @CsvSource({"stcs-ds,10", "stcs-ds,30", "stcs-fs,10", "stcs-fs,30"})
    void stateEvolutionFollowsSimulationOnTheMarkovChannel(String algorithm, int snrDb) throws IOException {
        load("markov", 103);
        observe(snrDb);
        EstimatorSettings settings = DEFAULTS.withAlgorithm(algorithm).withWarmStart(false);
        double simulated = score(settings, 0).nmseDb;
        double predicted = new StateEvolution(link, settings, channels).nmseDb(103, snrDb)[19];
        double bound = KnownSupportBound.nmseDb(link, channels, snrDb);
        System.out.printf(
                "%s %d dB: simulated %.2f, evolution %.2f, bound %.2f%n",
                algorithm, snrDb, simulated, predicted, bound);
        assertThat(simulated).isCloseTo(predicted, within(0.5));
        assertThat(simulated - bound).isBetween(-0.15, algorithm.equals("stcs-ds") ? 0.5 : 3.5);
    }

    @Test
    void aMeasuredPlanarArrayIndoorsIsNotSparseAndTheEstimateSaysSo() throws IOException {
        link = Link.seeded(64, 100, 26, 1);
        load("kuleuven_ura", 26);
        observe(10);
        Score line = score(DEFAULTS, 0);
        link = link.withArray(8, 8);
        observe(10);
        Score plane = score(DEFAULTS, 0);
        System.out.printf("as a line %s, as 8 x 8 %s%n", line, plane);
        // A dense channel looks like the wrong pilots, whose error is 3.6 dB higher, so the prediction lies between
        // them.
        assertThat(plane.predictedDb).isGreaterThan(-5).isBetween(plane.nmseDb, plane.nmseDb + 1.5);
    }

    @ParameterizedTest
    @CsvSource({"26", "51"})
    void theCorrectionDoesNoHarmToAChannelThatIsNotSparse(int trainingLength) throws IOException {
        link = Link.seeded(64, 100, trainingLength, 1);
        load("kuleuven_ula", trainingLength);
        observe(10);
        assertThat(score(DEFAULTS, 0).nmseDb)
                .isCloseTo(score(DEFAULTS.withOffsetCorrection(false), 0).nmseDb, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"stcs-ds,51", "stcs-ds,103", "stcs-fs,51", "stcs-fs,103", "turbo-cs,103"})
    void stateEvolutionHoldsOffTheGridToo(String algorithm, int trainingLength) throws IOException {
        load("scm_urban_macro", trainingLength);
        observe(10);
        EstimatorSettings settings = DEFAULTS.withAlgorithm(algorithm).withWarmStart(false);
        double simulated = score(settings, 0).nmseDb;
        double predicted = new StateEvolution(link, settings, channels).nmseDb(trainingLength, 10)[19];
        System.out.printf("%s M=%d: simulated %.2f, evolution %.2f%n", algorithm, trainingLength, simulated, predicted);
        assertThat(simulated).isCloseTo(predicted, within(0.8));
    }
}
