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
    private final DiffuseOutput diffuse;
    private final SampleKernels samples;
    private final float[] scratch;

    /** In cycles. */
    private double back;

    ChannelOutput(Setup setup, PathFit fit) {
        this.fit = fit;
        samples = setup.kernels().samples();
        scratch = new float[setup.kernels().layout().lanes()];
        horizon = setup.timing().horizon();
        pilotPower = setup.link().pilotPower();
        int capacity = fit.paths.capacity();
        synthesis = setup.share(Synthesis.class, () -> new Synthesis(setup, fit.axes, fit.responses, capacity));
        diffuse = setup.share(DiffuseOutput.class, () -> new DiffuseOutput(setup, fit.axes, fit.byAntenna));
        factors = new double[2 * capacity];
    }

    /** Sets the {@link #factors}. The carrier offset's turn since the block's first slot is taken back. */
    void aim(double offset) {
        back = -offset * (fit.axes.slots.length - 1);
        for (int index = 0; index < fit.paths.size(); index++) {
            Path path = fit.paths.get(index);
            double phase = 2 * Math.PI * (path.step[Axes.DOPPLER] * fit.axes.lastSlot() + back) + horizon * path.turn;
            // A false path is right where the pilots looked, and as strong but wrong elsewhere.
            double size =
                    Fading.coherence(path, horizon) * (1 - path.doubt / 2) * (1 + Math.tanh(horizon * path.growth));
            factors[2 * index] = size * Math.cos(phase);
            factors[2 * index + 1] = size * Math.sin(phase);
        }
        synthesis.follow(fit.paths.size());
    }

    /** Follows {@link #write}, and adds the Wiener estimate of the diffuse part from the residual as it is now. */
    void addDiffuse(float[] channel) {
        weighDiffuse(2 * Math.PI * (fit.doppler.mean * fit.axes.lastSlot() + back));
        diffuse.add(fit.doppler.mean, scale(), channel);
    }

    /** The power by which {@link #addDiffuse} is expected to lower the error, in the units of the fit. */
    double diffuseGain() {
        Remainder remainder = fit.remainder;
        double seen = remainder.ownShare() * diffuseCoherence() * diffuseCoherence();
        return remainder.diffusePower(0) - remainder.diffusePower(seen);
    }

    /** Writes the paths' part. */
    void write(float[] channel) {
        for (int index = 0; index < fit.paths.size(); index++) {
            double[] gain = fit.paths.get(index).gain;
            for (int receiver = 0; receiver < fit.receivers; receiver++) {
                float[] own = synthesis.gains[receiver];
                own[2 * index] = (float)
                        (gain[2 * receiver] * factors[2 * index] - gain[2 * receiver + 1] * factors[2 * index + 1]);
                own[2 * index + 1] = (float)
                        (gain[2 * receiver] * factors[2 * index + 1] + gain[2 * receiver + 1] * factors[2 * index]);
            }
        }
        synthesis.write(fit.paths.size(), scale(), channel);
    }

    private double scale() {
        return Math.sqrt(fit.unit / pilotPower);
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

    private void weighDiffuse(double phase) {
        Remainder remainder = fit.remainder;
        double scale = diffuseCoherence() / fit.pilots.leakage.near * fit.axes.subcarriers.length / remainder.bins();
        double cos = Math.cos(phase);
        double sin = Math.sin(phase);
        diffuse.clear();
        for (int bin = 0; bin < remainder.bins(); bin++) {
            double excess = remainder.excess(bin, CHANCE_DEVIATIONS);
            double weight = scale * excess / (excess + remainder.quiet);
            if (weight > 0) {
                diffuse.use(bin, weight * cos, weight * sin);
            }
        }
    }
}
