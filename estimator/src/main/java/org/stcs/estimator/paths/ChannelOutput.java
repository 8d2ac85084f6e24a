package org.stcs.estimator.paths;

import org.stcs.estimator.kernel.SampleKernels;
import org.stcs.estimator.solver.Setup;

/** Turns a fit into the channel at the block's last slot, or at that of a later block. */
final class ChannelOutput {
    /** A delay gets a Wiener weight from this many standard deviations above the quiet level on. */
    private static final double CHANCE_DEVIATIONS = 2.3;

    final Synthesis synthesis;

    /** For each path, what its gain is multiplied by to reach that moment: complex, shape (paths). */
    final double[] factors;

    private final PathFit fit;
    private final int horizon;
    private final double pilotPower;
    private final double[][] gains;
    private final float[] weights;
    private final SampleKernels samples;
    private final float[] scratch;

    ChannelOutput(Setup setup, PathFit fit) {
        this.fit = fit;
        samples = setup.kernels().samples();
        scratch = new float[setup.kernels().layout().lanes()];
        horizon = setup.timing().horizon();
        pilotPower = setup.link().pilotPower();
        int capacity = fit.paths.capacity();
        synthesis = new Synthesis(setup, fit.axes, fit.responses, capacity, fit.spectrum.delays);
        factors = new double[2 * capacity];
        gains = new double[capacity][2 * fit.receivers];
        weights = new float[2 * fit.spectrum.delays];
    }

    /**
     * @param offset the carrier offset, whose turn since the block's first slot is taken back
     * @param withDiffuse whether to add the Wiener estimate of the diffuse part
     */
    void write(double offset, boolean withDiffuse, float[] channel) {
        double back = -offset * (fit.axes.slots.length - 1);
        for (int index = 0; index < fit.paths.size(); index++) {
            Path path = fit.paths.get(index);
            double phase = 2 * Math.PI * (path.step[Axes.DOPPLER] * fit.axes.lastSlot() + back) + horizon * path.turn;
            // A false path is right where the pilots looked, and as strong but wrong elsewhere.
            double size =
                    Fading.coherence(path, horizon) * (1 - path.doubt / 2) * (1 + Math.tanh(horizon * path.growth));
            factors[2 * index] = size * Math.cos(phase);
            factors[2 * index + 1] = size * Math.sin(phase);
            Path.multiply(path.gain, factors[2 * index], factors[2 * index + 1], gains[index]);
        }
        synthesis.follow(fit.paths);
        boolean diffuse = withDiffuse && weighDiffuse(2 * Math.PI * (fit.doppler.mean * fit.axes.lastSlot() + back));
        if (diffuse) {
            fit.spectrum.load(fit.samples);
            synthesis.weighDiffuse(weights);
        }
        for (int receiver = 0; receiver < fit.receivers; receiver++) {
            synthesis.addPaths(fit.paths.size(), gains, receiver);
            if (diffuse) {
                fit.spectrum.toDelays(receiver, fit.doppler.mean);
                synthesis.addDiffuse(weights, fit.spectrum.byDelay);
            }
            synthesis.write(receiver, Math.sqrt(fit.unit / pilotPower), channel);
        }
    }

    /** The mean power of a channel that was written, in the units of the fit. */
    double power(float[] channel) {
        return samples.energy(channel, 0, channel.length, scratch) / (channel.length / 2.0) * pilotPower / fit.unit;
    }

    void limitPower(double most, float[] channel) {
        float gain = (float) Math.sqrt(most / power(channel));
        for (int at = 0; gain < 1 && at < channel.length; at++) {
            channel[at] *= gain;
        }
    }

    /** How much of the diffuse part's mean over the block still holds when the channel is wanted, for a Gaussian Doppler spectrum. */
    double diffuseCoherence() {
        double cycles = fit.doppler.cycles();
        return horizon > 0 ? 0 : 1 / Math.sqrt(1 + 8 * Math.PI * cycles * cycles);
    }

    /** Returns whether any delay has a weight. */
    private boolean weighDiffuse(double phase) {
        Remainder remainder = fit.remainder;
        double scale = diffuseCoherence() / fit.pilots.leakage.near * fit.axes.subcarriers.length / remainder.bins();
        double cos = Math.cos(phase);
        double sin = Math.sin(phase);
        boolean any = false;
        for (int bin = 0; bin < remainder.bins(); bin++) {
            double excess = remainder.excess(bin, CHANCE_DEVIATIONS);
            double weight = scale * excess / (excess + remainder.quiet);
            weights[2 * bin] = (float) (weight * cos);
            weights[2 * bin + 1] = (float) (weight * sin);
            any |= weight > 0;
        }
        return any;
    }
}
