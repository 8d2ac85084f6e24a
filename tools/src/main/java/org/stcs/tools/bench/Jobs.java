package org.stcs.tools.bench;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.jtransforms.fft.FloatFFT_1D;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.support.Structure;
import org.stcs.estimator.turbo.TurboLoop;
import org.stcs.tools.timing.Job;
import org.stcs.tools.workload.Workload;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The estimator's work, and that of its peer in Java, on a simulated user at 3 km/h and 10 dB. */
final class Jobs {
    /** How many {@link #iterations} runs at a time. */
    static final int ITERATIONS = 10;

    private Jobs() {}

    /** Whole turbo iterations: both modules, their FFTs, and EM. They start cold each time, and the start is counted in. */
    static Job iterations(Link link, boolean scalar, Structure structure) {
        Kernels kernels = scalar ? Kernels.scalar() : Kernels.fastest();
        TurboLoop loop = new TurboLoop(Setup.plain(kernels, link.model(), ITERATIONS, 0), structure);
        float[] block = Workload.walking(link, 1).block(0, 0);
        double energy = IntStream.range(0, block.length)
                .mapToDouble(i -> block[i] * block[i])
                .sum();
        Training training = new Training(link.trainingLength());
        Arrays.setAll(training.slots, slot -> slot);
        training.rows = link.trainingLength();
        training.observations = block;
        training.power = 2 * energy / block.length;
        loop.load(training);
        return () -> {
            loop.start(false);
            for (int i = 0; i < ITERATIONS; i++) {
                loop.iterate();
            }
            return loop.noiseVariance();
        };
    }

    /** Only the FFTs of one iteration, which are one forward and one inverse for each tap. */
    static Job jTransformsFfts(Link link) {
        ConcurrencyUtils.setNumberOfThreads(1);
        FloatFFT_1D fft = new FloatFFT_1D(link.antennas());
        float[] input = noise(link);
        float[] tap = new float[2 * link.antennas()];
        return () -> {
            // Unscaled transforms would overflow in time, so each tap is copied first, which is cheaper than scaling
            // it.
            for (int at = 0; at < input.length; at += tap.length) {
                System.arraycopy(input, at, tap, 0, tap.length);
                fft.complexForward(tap);
                fft.complexInverse(tap, false);
            }
            return tap[0];
        };
    }

    /** The workload's next block, through the public API. It returns the iterations that this took. */
    static Job blocks(Workload workload, EstimatorSettings settings) {
        ChannelEstimator estimator = new ChannelEstimator(workload.link(), settings);
        Estimate estimate = new Estimate(workload.link());
        long[] next = {0};
        return () -> {
            long block = next[0]++;
            estimator.estimate(block, workload.block(0, block), estimate);
            return estimate.iterations();
        };
    }

    /** Complex, shape (P, N). */
    static float[] noise(Link link) {
        Random random = new Random(1);
        float[] values = new float[2 * link.subcarriers() * link.antennas()];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) random.nextGaussian();
        }
        return values;
    }
}
