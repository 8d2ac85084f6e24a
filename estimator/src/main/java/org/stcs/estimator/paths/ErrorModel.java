package org.stcs.estimator.paths;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.estimator.solver.Details;
import org.stcs.estimator.solver.Setup;

/**
 * The expected error of the paths' channel, as a power on one antenna and subcarrier in the units of the fit. The posterior
 * of the gains takes the paths as given, so terms for what is not known of the paths are added to it. The weights are
 * empirical: they were fitted to the errors on simulated 3GPP and ray-traced channels, over several hundred links.
 */
final class ErrorModel {
    private static final double GAINS = 0.85;

    /** The variance of the Doppler shifts, carried to the last slot. */
    private static final double DOPPLER = 1.8;

    /** The variance of the delays, carried beyond the pilots. */
    private static final double DELAY = 2;

    /** Paths too weak to be found, for each one that only just was. */
    private static final double MISSED = 0.05;

    /** The same for any channel, where pilots differ by subcarrier and so few samples must search so many cells. */
    private static final double UNSEEN_PATHS = 0.6;

    /** Noise that is fitted more than once, where the paths use up a delay's samples. */
    private static final double CROWDED = 0.6;

    /** Where a delay has more paths than samples, the error over the power of the {@link SurplusPaths}. */
    private static final double SURPLUS = 11;

    /** Weak paths that no later block has confirmed. */
    private static final double UNCONFIRMED = 2.1;

    /** Carried gains of paths that are several rays, whose errors do not average out. */
    private static final double CARRIED = 3.9;

    private static final double DOUBTED = 1;
    private static final double DIFFUSE = 0.5;

    /** Fixed pilots show the same part of the diffuse channel in every block, and the paths come to fit that. */
    private static final double DIFFUSE_AGAIN = 0.9;

    /** Weak paths that were given up when an overload raised the floor. */
    private static final double BELOW_FLOOR = 0.47;

    /** Signal that passes for noise: on few subcarriers, and where pilots spread it over all delays. */
    private static final double FEW_SUBCARRIERS = 0.09;

    private static final double SPREAD = 0.7;

    /** Power that has newly appeared in the residual. */
    private static final double RISE = 1.5;

    /** A residual that stands out on some subcarriers is channel that no delay describes, as at a break in the band. */
    private static final double UNEVEN = 3;

    private final PathFit fit;
    private final ChannelOutput output;
    private final Doubt doubt;
    private final GainError gainError;
    private final int horizon;

    /** The mean square of the turn within a block, over that of the turn between blocks. Zero if the block's own slots show it. */
    private final double unseenTurn;

    /** Whether a delay beyond the pilots' range would be wrong on some outputs. */
    private final boolean interpolates;

    private final double[] counts;
    private final double[] loads;
    private final double[] ofGains;
    private final double[] byOutput;
    private double uneven;
    private double fixedError;

    ErrorModel(Setup setup, PathFit fit, ChannelOutput output, Doubt doubt) {
        this.doubt = doubt;
        this.fit = fit;
        this.output = output;
        horizon = setup.timing().horizon();
        gainError = setup.share(
                GainError.class,
                () -> new GainError(setup, fit.axes, fit.gains.cholesky, output.synthesis, fit.paths.capacity()));
        double share = (setup.trainingLength() - 1.0) / setup.blockPeriod();
        boolean keepsTime = setup.timing().blockPeriod().isPresent();
        unseenTurn = keepsTime && !fit.pilots.seesDoppler ? share * share / 3 : 0;
        float[] outputs = fit.axes.outputs;
        interpolates = IntStream.range(0, outputs.length)
                .mapToDouble(at -> (outputs[at] - fit.axes.subcarriers[0]) * fit.pilots.delayRange)
                .anyMatch(cycles -> Math.abs(Axes.wrap(cycles)) > 0.01);
        counts = new double[fit.spectrum.delays];
        loads = new double[counts.length];
        ofGains = new double[outputs.length];
        byOutput = new double[outputs.length];
    }

    /** Takes the residual of the gains, for this block's {@link #predict} or, if that is over, for the next one's. */
    void measureResidual() {
        uneven = fit.sums.unevenPower(fit.samples / fit.axes.subcarriers.length);
    }

    /**
     * Does the part that needs no gains. Call it after the output has been aimed.
     *
     * @param blocks of this user so far
     */
    void prepare(int blocks) {
        measureLoads();
        gainError.measure(fit.paths, output.factors, ofGains);
        fixedError = hiddenInNoise() + SURPLUS * SurplusPaths.power(fit) / fit.polarisations;
        for (int index = 0; index < fit.paths.size(); index++) {
            Path path = fit.paths.get(index);
            fixedError += ofPath(path, Math.min(fit.pilots.patterns, blocks)) / fit.polarisations;
            path.errorShare = shareOfGain(path);
        }
    }

    /**
     * Follows {@link #prepare}.
     *
     * @param rise of the residual's power since the last block, beyond chance
     * @param rest the error of whatever else the estimate holds
     */
    double predict(double rise, double rest, Details details) {
        double error = fixedError + rest + RISE * Math.max(rise, 0) + UNEVEN * uneven + ofDoubt();
        for (int index = 0; index < fit.paths.size(); index++) {
            Path path = fit.paths.get(index);
            double power = Path.meanPower(path.gain);
            double coherence = Fading.coherence(path, horizon);
            error += (path.errorShare * power + (1 - coherence * coherence) * Math.max(power, path.power))
                    / fit.polarisations;
        }
        double total = 0;
        for (int at = 0; at < byOutput.length; at++) {
            byOutput[at] = error + GAINS * ofGains[at] + ofExtrapolation(fit.axes.outputs[at]);
            total += byOutput[at] / byOutput.length;
        }
        for (int at = 0; at < byOutput.length; at++) {
            details.errorShape[at] = (float) (byOutput[at] / total);
        }
        details.hasErrorShape = true;
        return total;
    }

    /** Beyond the outermost pilots, the error of each delay turns its path further and further. */
    private double ofExtrapolation(double subcarrier) {
        float[] pilots = fit.axes.subcarriers;
        double edge = subcarrier < 0 ? pilots[0] : pilots[pilots.length - 1];
        double turnSquared = 4 * Math.PI * Math.PI * (subcarrier * subcarrier - edge * edge);
        double sum = 0;
        for (int index = 0; turnSquared > 0 && index < fit.paths.size(); index++) {
            Path path = fit.paths.get(index);
            sum += Path.meanPower(path.gain) * Math.min(DELAY * turnSquared * path.stepVariance[Axes.DELAY], 2);
        }
        return sum / fit.polarisations;
    }

    /** For each delay, the paths that stand clear of the noise, over the samples that it has. */
    private void measureLoads() {
        Arrays.fill(counts, 0);
        for (int index = 0; index < fit.paths.size(); index++) {
            Path path = fit.paths.get(index);
            DelayLeakage.place(counts, path.step[Axes.DELAY], path.snr() / (path.snr() + 2));
        }
        fit.pilots.leakage.spread(counts, fit.allSamples, loads);
    }

    /** The error of a path that does not depend on its gain. */
    private double ofPath(Path path, int patternsSeen) {
        double noise = path.noise * fit.polarisations / fit.allSamples;

        // Other pilots test a path's place anew, and so does a block with another gain.
        double tests = Math.max(patternsSeen, 1 + 2 * path.age * path.renewal * path.renewal);
        double load = Math.min(loads[fit.remainder.binOf(path.step[Axes.DELAY])], 1) / tests;

        double mixed = (1 - path.renewal) * path.renewal / (path.renewal + 0.0005);
        double carried = path.age == 0
                ? 0
                : CARRIED * mixed * Math.min(path.renewal * path.power, noise) * (1 - path.determined());
        return carried
                + MISSED * noise / (1 + snrSquared(path) / 100)
                + CROWDED * noise * load / (1.1 - load) * (1 - fit.remainder.ownShare());
    }

    /** Many false paths have less power than the channel that they stand in for, so their error is scaled up to it. */
    private double ofDoubt() {
        return DOUBTED * doubt.share * Math.max(doubt.power / fit.polarisations, fit.explainedPower());
    }

    private double snrSquared(Path path) {
        return path.snr() * path.snr() * fit.receivers;
    }

    /** The share of a gain's power that is error. That includes motion during a sweep, and delays beyond the pilots' range. */
    private double shareOfGain(Path path) {
        double unconfirmed = path.age == 0 ? UNCONFIRMED / (1 + snrSquared(path) / 25) : 0;
        double lastTurn = 2 * Math.PI * fit.axes.lastSlot();
        // A turn of more than half a cycle is aliased, and shows only as a gain that cannot be predicted.
        double turnSquared = path.age > 1 ? path.turn * path.turn + path.turnVariance + 4 * path.renewal : 0;
        // A profile that reaches into the second half of the range has about as much again beyond it.
        boolean late = interpolates && path.step[Axes.DELAY] > fit.pilots.delayRange / 2;
        return unconfirmed
                + DOPPLER * Math.min(lastTurn * lastTurn * path.stepVariance[Axes.DOPPLER], 1)
                + unseenTurn * turnSquared
                + (late ? 1 : 0);
    }

    private double hiddenInNoise() {
        DelayLeakage leakage = fit.pilots.leakage;
        double subcarriers = fit.axes.subcarriers.length;
        double used = fit.freedom() / (fit.allSamples * fit.receivers);
        double unseen = fit.responses.common ? 0 : UNSEEN_PATHS / fit.allSamples;
        double share = FEW_SUBCARRIERS / (subcarriers * subcarriers) + SPREAD * used * leakage.far / leakage.near;
        return fit.remainder.quiet * (share + unseen) + BELOW_FLOOR * fit.remainder.raisedFloor();
    }

    /** The error that the Wiener filter leaves of the diffuse part. */
    double ofDiffusePart(int blocks) {
        Remainder remainder = fit.remainder;
        double again = blocks > 1 && fit.pilots.patterns == 1 ? DIFFUSE_AGAIN * (1 - remainder.ownShare()) : 0;
        return DIFFUSE * remainder.diffusePower(remainder.ownShare() * output.diffuseCoherence())
                + again * remainder.diffusePower(0);
    }
}
