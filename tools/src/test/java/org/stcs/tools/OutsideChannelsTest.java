package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.estimator.channel.BlockChannel;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.replay.ChannelFile;

/** Our channel generators and baselines, beside other people's. It prints the figures that the manual quotes. */
@Tag("slow")
class OutsideChannelsTest {
    private static final int ANTENNAS = 256;
    private static final int SUBCARRIERS = 32;
    private static final Link LINK = Link.seeded(ANTENNAS, SUBCARRIERS, 103, 1);
    private static final double TAP_NANOS = 1e3 / 7.68;
    private static final int DROPS = 200;

    private static List<float[]> outside(String set) throws IOException {
        List<float[]> channels = new ArrayList<>();
        try (ChannelFile file = ChannelFile.open(Outside.shared("channels/" + set + ".npy"), LINK)) {
            for (int block = 0; block < file.blocks(); block++) {
                channels.add(new float[2 * SUBCARRIERS * ANTENNAS]);
                file.read(0, block, channels.get(block));
            }
        }
        return channels;
    }

    @ParameterizedTest
    @ValueSource(strings = {"scm_urban_macro", "scm_suburban_macro", "scm_urban_micro", "cdl_c", "cdl_d"})
    void ourGeneratorMatchesTheirs(String set) throws IOException {
        List<float[]> theirs = outside(set);
        List<float[]> ours = Stream.generate(
                        ChannelModels.named(set).drops(LINK).create(new Random(1))::next)
                .map(BlockChannel::truth)
                .limit(DROPS)
                .toList();
        compare(set + " delay spread, ns", theirs, ours, OutsideChannelsTest::delaySpreadNanos);
        compare(set + " angle spread, degrees", theirs, ours, OutsideChannelsTest::angleSpreadDegrees);
        ToDoubleFunction<float[]> nmse = nmseAtTenDb("stcs-ds");
        compare(set + " NMSE, dB", theirs, ours, channel -> 10 * Math.log10(nmse.applyAsDouble(channel)));
    }

    /** The figures are those of the algorithms' published MATLAB code; for AMP-NNSPL, its median. */
    @ParameterizedTest
    @CsvSource({"em-bg-amp, -10.5", "amp-nnspl-fd, -11.2", "amp-nnspl-dd, -11.2"})
    void aBaselineIsWithinOneDecibelOfItsPublishedCode(String algorithm, double publishedDb) throws IOException {
        double[] errors = outside("scm_urban_macro").stream()
                .mapToDouble(nmseAtTenDb(algorithm))
                .toArray();
        double meanDb = 10 * Math.log10(mean(errors));
        System.out.printf(Locale.ROOT, "%s: %.1f dB, published %.1f dB%n", algorithm, meanDb, publishedDb);
        assertThat(meanDb).isLessThan(publishedDb + 1);
    }

    /** Were both drawn from our model, the means would differ by this standard error. */
    private static void compare(
            String what, List<float[]> theirs, List<float[]> ours, ToDoubleFunction<float[]> figure) {
        double theirMean = mean(theirs.stream().mapToDouble(figure).toArray());
        double[] values = ours.stream().mapToDouble(figure).toArray();
        double ourMean = mean(values);
        double variance = mean(
                Arrays.stream(values).map(value -> Math.pow(value - ourMean, 2)).toArray());
        double error = Math.sqrt(variance * (1.0 / theirs.size() + 1.0 / ours.size()));
        System.out.printf(Locale.ROOT, "%s: theirs %.2f, ours %.2f +- %.2f%n", what, theirMean, ourMean, error);
        assertThat(Math.abs(theirMean - ourMean)).as(what).isLessThan(3 * error);
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static ToDoubleFunction<float[]> nmseAtTenDb(String algorithm) {
        Random noise = new Random(2);
        Pilots pilots = new Pilots(LINK);
        ChannelEstimator estimator = new ChannelEstimator(
                LINK, EstimatorSettings.defaults().withAlgorithm(algorithm).withWarmStart(false));
        Estimate estimate = new Estimate(LINK);
        return channel -> {
            double energy = 0;
            for (float value : channel) {
                energy += value * value;
            }
            float[] observations = pilots.observe(0, channel);
            for (int i = 0; i < observations.length; i++) {
                observations[i] += (float) (Math.sqrt(energy / channel.length / 10) * noise.nextGaussian());
            }
            estimator.estimate(0, observations, estimate);
            double error = 0;
            for (int i = 0; i < channel.length; i++) {
                error += Math.pow(estimate.channel()[i] - channel[i], 2);
            }
            return error / energy;
        };
    }

    /** Of the power delay profile under a Hann window, which adds 75 ns in quadrature. */
    private static double delaySpreadNanos(float[] channel) {
        double[] profile = profile(channel, SUBCARRIERS, ANTENNAS, 1);
        double[] delays = new double[SUBCARRIERS];
        // A forward transform mirrors the taps. Three of them lie before the first path.
        Arrays.setAll(delays, bin -> TAP_NANOS * ((SUBCARRIERS - bin + 3) % SUBCARRIERS));
        return spread(profile, delays);
    }

    /** Of the angles from broadside, weighted by power. */
    private static double angleSpreadDegrees(float[] channel) {
        double[] angles = new double[ANTENNAS];
        Arrays.setAll(angles, bin -> Math.toDegrees(Math.asin(Math.IEEEremainder(2.0 * bin / ANTENNAS, 2))));
        return spread(profile(channel, ANTENNAS, 1, ANTENNAS), angles);
    }

    /** The power spectrum along one axis of the channel, summed along the other. */
    private static double[] profile(float[] channel, int length, int stride, int otherStride) {
        DoubleFFT_1D fft = new DoubleFFT_1D(length);
        double[] window = new double[length];
        Arrays.setAll(window, i -> Math.pow(Math.sin(Math.PI * (i + 0.5) / length), 2));
        double[] line = new double[2 * length];
        double[] profile = new double[length];
        for (int other = 0; other < ANTENNAS * SUBCARRIERS / length; other++) {
            for (int i = 0; i < 2 * length; i++) {
                line[i] = window[i / 2] * channel[2 * (other * otherStride + i / 2 * stride) + i % 2];
            }
            fft.complexForward(line);
            for (int i = 0; i < 2 * length; i++) {
                profile[i / 2] += line[i] * line[i];
            }
        }
        return profile;
    }

    private static double spread(double[] weights, double[] values) {
        double total = 0;
        double first = 0;
        double second = 0;
        for (int i = 0; i < weights.length; i++) {
            total += weights[i];
            first += weights[i] * values[i];
            second += weights[i] * values[i] * values[i];
        }
        return Math.sqrt(second / total - first * first / (total * total));
    }
}
