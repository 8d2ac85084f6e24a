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

/** The jobs that are timed. The estimator's run on a simulated user at 3 km/h and 10 dB. */
final class Jobs {
    /** One run of {@link #iterations} has this many. */
    static final int ITERATIONS = 10;

    private Jobs() {}

    /**
     * Runs whole turbo iterations: both modules, their FFTs, and EM. Each run starts cold, and that start is part of
     * its time.
     */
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

    /** Runs only the FFTs of one iteration: one forward and one inverse for each tap. */
    static Job jTransformsFfts(Link link) {
        ConcurrencyUtils.setNumberOfThreads(1);
        FloatFFT_1D fft = new FloatFFT_1D(link.antennas());
        float[] input = noise(link);
        float[] tap = new float[2 * link.antennas()];
        return () -> {
            // Repeated unscaled transforms would overflow. Copying each tap first is cheaper than scaling it.
            for (int at = 0; at < input.length; at += tap.length) {
                System.arraycopy(input, at, tap, 0, tap.length);
                fft.complexForward(tap);
                fft.complexInverse(tap, false);
            }
            return tap[0];
        };
    }

    /** Estimates the workload's next block through the public API, and returns the number of iterations. */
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
