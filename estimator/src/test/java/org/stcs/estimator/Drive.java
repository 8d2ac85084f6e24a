package org.stcs.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.stcs.estimator.channel.BlockChannel;
import org.stcs.estimator.channel.ChannelModel;
import org.stcs.estimator.diagnosis.Diagnosis;

/** Simulated blocks of one user, and what an estimator makes of them. */
record Drive(Link link, List<float[]> observations, List<float[]> truths) {
    /** The SNR is over a channel of unit power. */
    static Drive of(Link link, ChannelModel.Factory model, int blocks, double snrDb, long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        ChannelModel user = model.create(random);
        Pilots pilots = new Pilots(link);
        double deviation = Math.sqrt(link.pilotPower() / Math.pow(10, snrDb / 10) / 2);
        Drive drive = new Drive(link, new ArrayList<>(), new ArrayList<>());
        for (int block = 0; block < blocks; block++) {
            BlockChannel channel = user.next();
            float[] heard = channel.observe(pilots, block);
            IntStream.range(0, heard.length).forEach(at -> heard[at] += (float) (deviation * random.nextGaussian()));
            drive.observations.add(heard);
            drive.truths.add(channel.truth());
        }
        return drive;
    }

    List<Estimate> run(EstimatorSettings settings) {
        return run(settings, 0);
    }

    /** That share of the slots is lost. */
    List<Estimate> run(EstimatorSettings settings, double loss) {
        ChannelEstimator estimator = new ChannelEstimator(link, settings);
        Random random = new Random(1);
        boolean[] received = new boolean[link.trainingLength()];
        List<Estimate> estimates = new ArrayList<>();
        for (int block = 0; block < observations.size(); block++) {
            IntStream.range(0, received.length).forEach(slot -> received[slot] = random.nextDouble() >= loss);
            estimates.add(new Estimate(link));
            estimator.estimate(block, observations.get(block), received, estimates.get(block));
        }
        return estimates;
    }

    /** What a receiver would say of these blocks at the end. */
    Diagnosis diagnose(EstimatorSettings settings) {
        Diagnosis diagnosis = new Diagnosis(link, settings);
        boolean[] all = new boolean[link.trainingLength()];
        Arrays.fill(all, true);
        run(settings).forEach(estimate -> diagnosis.record(observations.get((int) estimate.block()), all, estimate));
        diagnosis.study();
        return diagnosis;
    }

    /** After the best common phase, against the block that the estimate is for. */
    double alignedNmse(Estimate estimate) {
        float[] truth = truths.get((int) estimate.block() + estimate.horizon());
        float[] channel = estimate.channel();
        double[] sums = new double[4];
        for (int at = 0; at < truth.length; at += 2) {
            sums[0] += (double) truth[at] * truth[at] + (double) truth[at + 1] * truth[at + 1];
            sums[1] += (double) channel[at] * channel[at] + (double) channel[at + 1] * channel[at + 1];
            sums[2] += (double) channel[at] * truth[at] + (double) channel[at + 1] * truth[at + 1];
            sums[3] += (double) channel[at] * truth[at + 1] - (double) channel[at + 1] * truth[at];
        }
        return (sums[0] + sums[1] - 2 * Math.hypot(sums[2], sums[3])) / sums[0];
    }

    double nmseDb(List<Estimate> estimates) {
        return meanDb(estimates, this::alignedNmse);
    }

    static double predictedDb(List<Estimate> estimates) {
        return meanDb(estimates, estimate -> Math.pow(10, estimate.predictedNmseDb() / 10));
    }

    private static double meanDb(List<Estimate> estimates, ToDoubleFunction<Estimate> ratio) {
        return 10 * Math.log10(estimates.stream().mapToDouble(ratio).average().orElseThrow());
    }

    /** The same blocks, each times its own gain and turned by its own cycles. */
    Drive times(double[] gains, double[] cycles) {
        Drive changed = new Drive(link, new ArrayList<>(), new ArrayList<>());
        for (int block = 0; block < gains.length; block++) {
            changed.observations.add(times(observations.get(block), gains[block], cycles[block]));
            changed.truths.add(times(truths.get(block), gains[block], cycles[block]));
        }
        return changed;
    }

    private static float[] times(float[] values, double gain, double cycles) {
        float[] result = Signals.turned(values, at -> cycles);
        IntStream.range(0, result.length).forEach(at -> result[at] *= (float) gain);
        return result;
    }
}
