package org.stcs.estimator.evolution;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.support.Independence;
import org.stcs.estimator.support.Structure;
import org.stcs.estimator.turbo.TurboAlgorithms;

/**
 * Predicts the NMSE of a turbo algorithm from cold, with no pilots and no observations. Module A is the formula
 * {@code tauB = (N / M) (tauA + noise) - tauA}. Module B is run on {@code H + sqrt(tauB) E}, with Gaussian {@code E},
 * and the error of its extrinsic mean is the next {@code tauA}.
 *
 * <p>Each column of each channel has a recursion of its own, as it has in the algorithm. The same arguments give the
 * same result. An instance is for one thread.
 */
public final class StateEvolution {
    /** The least noise variance that the estimator assumes, as a share of the received power. */
    private static final double MIN_NOISE = 1e-8;

    /** An error of this many times the received power has diverged, and is held there. */
    private static final double DIVERGED = 1e6;

    private final Grid grid;
    private final Structure structure;
    private final boolean printed;
    private final boolean sharesErrors;
    private final int iterations;
    private final List<double[]> channels;
    private final double meanPower;
    private final Denoiser denoiser;

    /**
     * Takes the sizes and the array from the link, and the algorithm, its form and its iterations from the settings.
     *
     * @param channels draws from the channel model: complex, shape (P, N), in the antenna-frequency domain
     * @throws IllegalArgumentException if the algorithm does not run on the turbo loop
     */
    public StateEvolution(Link link, EstimatorSettings settings, List<float[]> channels) {
        structure = TurboAlgorithms.structureOf(settings.algorithm())
                .orElseThrow(() -> new IllegalArgumentException(
                        "state evolution is for stcs-ds, stcs-fs and turbo-cs, not " + settings.algorithm()));
        grid = new Grid(link);
        printed = settings.variant().printedForm();
        sharesErrors = structure == Structure.FREQUENCY && !link.pilotsPerSubcarrier();
        iterations = settings.maxIterations();
        this.channels = grid.toAngles(channels);
        if (structure.inDelay()) {
            this.channels.forEach(channel -> grid.transformColumns(channel, true));
        }
        meanPower = grid.meanPower(this.channels);
        Kernels kernels = settings.scalarKernel() ? Kernels.scalar() : Kernels.fastest();
        denoiser = new Denoiser(kernels, structure, grid.antennas, grid.columns, settings.variant());
    }

    /** The mean over the channels of the NMSE after each iteration, in dB. The SNR is over their mean power. */
    public double[] nmseDb(int trainingLength, double snrDb) {
        if (trainingLength < 1 || trainingLength > grid.antennas) {
            throw new IllegalArgumentException(
                    "the training length must be from 1 to " + grid.antennas + ", but is " + trainingLength);
        }
        double noise = Grid.noiseVariance(meanPower, snrDb);
        Random random = new Random(1);
        double[] sums = new double[iterations];
        for (double[] channel : channels) {
            Recursion recursion = new Recursion(channel, (double) grid.antennas / trainingLength, noise, random);
            for (int iteration = 0; iteration < iterations; iteration++) {
                sums[iteration] += recursion.step();
            }
        }
        return Arrays.stream(sums)
                .map(sum -> 10 * Math.log10(sum / channels.size()))
                .toArray();
    }

    /** The shortest training length that is predicted to reach that NMSE. Empty if not even {@code M = N} does. */
    public OptionalInt trainingLengthFor(double targetNmseDb, double snrDb) {
        int enough = grid.antennas;
        if (!reaches(enough, targetNmseDb, snrDb)) {
            return OptionalInt.empty();
        }
        int tooShort = 0;
        while (enough - tooShort > 1) {
            int middle = (tooShort + enough) / 2;
            if (reaches(middle, targetNmseDb, snrDb)) {
                enough = middle;
            } else {
                tooShort = middle;
            }
        }
        return OptionalInt.of(enough);
    }

    private boolean reaches(int trainingLength, double targetNmseDb, double snrDb) {
        return nmseDb(trainingLength, snrDb)[iterations - 1] <= targetNmseDb;
    }

    /** One channel, scaled to unit received power as a block is. */
    private final class Recursion {
        private final double undersampling;
        private final double noise;
        private final double power;
        private final double[] channel;
        private final double[] receivedTaps;

        /** {@code E}. It stays the same from step to step, as a block's noise does. */
        private final double[] draws;

        private final double[] input;
        private final double[] posterior;
        private final double[] proposed;

        /** The error of Module B's extrinsic mean. */
        private final double[] error;

        Recursion(double[] unscaled, double undersampling, double unscaledNoise, Random random) {
            this.undersampling = undersampling;
            double unit = Grid.mean(grid.powers(unscaled)) + unscaledNoise;
            noise = Math.max(unscaledNoise / unit, MIN_NOISE);
            channel =
                    Arrays.stream(unscaled).map(part -> part / Math.sqrt(unit)).toArray();
            power = Grid.mean(grid.powers(channel));
            receivedTaps = sharesErrors ? withNoise(grid.tapPowers(channel)) : new double[0];
            draws = new double[channel.length];
            Arrays.setAll(draws, at -> Math.sqrt(0.5) * random.nextGaussian());
            input = new double[channel.length];
            posterior = new double[channel.length];
            proposed = new double[channel.length];
            error = Arrays.stream(channel).map(part -> -part).toArray();
            denoiser.start(withNoise(grid.powers(channel)), 1 / undersampling, unit);
        }

        /** One iteration. Returns the NMSE after it. */
        double step() {
            double[] tauA = grid.powers(error);
            double[] tauB = throughModuleA(tauA);
            if (sharesErrors) {
                // With the same pilots on all subcarriers, errors are independent from tap to tap instead.
                double[] tapTauB = throughModuleA(grid.tapPowers(error));
                scale(draws, tapTauB, 1);
                grid.transformColumns(input, false);
                scale(input, tauB, Grid.mean(tapTauB));
            } else {
                scale(draws, tauB, 1);
            }
            Arrays.setAll(input, at -> input[at] + channel[at]);
            double independence = sharesErrors && !printed
                    ? Independence.share(receivedTaps, noise, grid.columns * Grid.mean(tauA), undersampling)
                    : 1;
            denoiser.apply(input, tauB, independence, proposed, posterior);
            absorb(tauA);
            return (printed ? errorOfModuleB() : errorOfModuleA()) / power;
        }

        /** Sets the input to values of variance {@code present}, scaled to another variance for each column. */
        private void scale(double[] values, double[] variance, double present) {
            for (int column = 0; column < grid.columns; column++) {
                double factor = Math.sqrt(variance[column] / present);
                for (int at = 2 * column * grid.antennas; at < 2 * (column + 1) * grid.antennas; at++) {
                    input[at] = factor * values[at];
                }
            }
        }

        /** As in the turbo loop, the stable form damps the update by half in any column whose error it would raise. */
        private void absorb(double[] tauA) {
            Arrays.setAll(proposed, at -> proposed[at] - channel[at]);
            double[] next = grid.powers(proposed);
            for (int column = 0; column < grid.columns; column++) {
                double step = !printed && next[column] > tauA[column] ? 0.5 : 1;
                for (int at = 2 * column * grid.antennas; at < 2 * (column + 1) * grid.antennas; at++) {
                    error[at] += step * (proposed[at] - error[at]);
                }
            }
        }

        private double[] throughModuleA(double[] tauA) {
            return Arrays.stream(tauA)
                    .map(tau -> (undersampling - 1) * Math.min(tau, DIVERGED) + undersampling * noise)
                    .toArray();
        }

        private double errorOfModuleB() {
            Arrays.setAll(posterior, at -> posterior[at] - channel[at]);
            return Grid.mean(grid.powers(posterior));
        }

        /**
         * Module A leaves the error unchanged in the pilots' null space, and weighs it against the noise in the
         * measured directions.
         */
        private double errorOfModuleA() {
            double[] tauA = grid.powers(error);
            double sum = 0;
            for (int column = 0; column < tauA.length; column++) {
                double tau = tauA[column];
                double weight = denoiser.activity(column) * tau / (tau + noise);
                double seen = (1 - weight) * (1 - weight) * tau + weight * weight * noise;
                sum += tau + (seen - tau) / undersampling;
            }
            return sum / tauA.length;
        }

        private double[] withNoise(double[] powers) {
            return Arrays.stream(powers).map(signal -> signal + noise).toArray();
        }
    }
}
