package org.stcs.estimator.paths;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.PathKernels;
import org.stcs.estimator.kernel.PathKernels.Ratio;
import org.stcs.estimator.kernel.TileKernels;
import org.stcs.estimator.kernel.TileLayout;

/**
 * What is known of one tile of paths, angle by angle: the slowly changing profile {@code S}, this block's prior variance
 * {@code V}, and the error that is left after it.
 *
 * <p>To each path, the pilots act much like white noise of a variance {@code v} on every angle. An estimate then keeps
 * the share {@code V / (V + v)} of what is there, and the profile is learned as the estimate's power over that share.
 */
final class PathProfiles {
    /** Of {@code v}: an angle is never ruled out, so that a new cluster can grow there. */
    private static final double FLOOR = 1e-3;

    /** The same for a first guess, as a share of the noise. */
    private static final double FIRST_FLOOR = 0.03;

    /** The least that a path fades from block to block, as a share of its power. */
    private static final double MIN_FADING = 3e-3;

    /** The least that one block's power is taken to be, as a share of the profile's. */
    private static final double MIN_POWER = 0.1;

    private static final float MIN_SHARE = 1e-6f;

    final float[] coefficients;

    /** The prior mean. */
    final float[] expected;

    final float[] prior;

    /** For each lane. */
    final double[] equivalentNoise;

    private final int lanes;
    private final TileLayout layout;
    private final TileKernels tiles;
    private final PathKernels kernels;
    private final UniformLanes uniform;
    private final Beamspace space;
    private final int[] angles;
    private final float[] setAside;
    private final float[] profile;
    private final float[] error;

    /** The variance of the prior mean, and then of the estimate. */
    private final float[] explained;

    /** Averages over blocks: the estimate's power, and the share of the channel that it kept. */
    private final float[] power;

    private final float[] kept;
    private final float[] first;
    private final float[] second;
    private final Ratio ratio;
    private final float[] keep;
    private final float[] add;

    PathProfiles(Kernels all, Beamspace space) {
        this.space = space;
        layout = all.layout();
        lanes = layout.lanes();
        tiles = all.tiles();
        kernels = all.paths();
        uniform = new UniformLanes(kernels, lanes);
        angles = IntStream.range(0, space.angles).toArray();
        coefficients = space.newCoefficients();
        expected = space.newCoefficients();
        setAside = space.newCoefficients();
        prior = layout.newPlane(space.angles);
        profile = prior.clone();
        error = prior.clone();
        explained = prior.clone();
        power = prior.clone();
        kept = prior.clone();
        first = prior.clone();
        second = prior.clone();
        equivalentNoise = new double[lanes];
        ratio = new Ratio(lanes);
        keep = new float[lanes];
        add = new float[lanes];
    }

    /** Starts from a rough estimate of each path on the antennas. */
    void start(float[] antennaTile, double noise, int smoothing) {
        Arrays.fill(add, (float) space.periodogram(antennaTile, coefficients));
        Arrays.fill(profile, (float) (FIRST_FLOOR * noise));
        tiles.addEnergy(coefficients, angles, add, profile);
        space.smooth(profile, smoothing);
        space.fromAntennas(antennaTile, coefficients);
        Arrays.fill(equivalentNoise, 1);
        expectProfile();
    }

    void setEstimateAside() {
        System.arraycopy(coefficients, 0, setAside, 0, setAside.length);
    }

    void takeEstimateBack() {
        System.arraycopy(setAside, 0, coefficients, 0, setAside.length);
    }

    /** Makes the profile the prior, with no mean. */
    void expectProfile() {
        Arrays.fill(expected, 0);
        Arrays.fill(explained, 0);
        System.arraycopy(profile, 0, prior, 0, profile.length);
    }

    /**
     * Makes the prior for the next block: each path is its last estimate times a complex factor, plus a new draw from
     * its profile, whose size makes up the measured {@code surprise}.
     */
    void advance(float[] factorRe, float[] factorIm, double[] surprise, boolean carriesMean) {
        tiles.multiply(coefficients, factorRe, factorIm);
        for (int lane = 0; lane < lanes; lane++) {
            keep[lane] = carriesMean ? factorRe[lane] * factorRe[lane] + factorIm[lane] * factorIm[lane] : 0;
        }
        Arrays.fill(add, 0);
        kernels.mix(explained, keep, profile, add);
        sum(error);
        System.arraycopy(ratio.sums(), 0, add, 0, lanes);
        sum(profile);
        for (int lane = 0; lane < lanes; lane++) {
            add[lane] = (float) Math.max(
                    (surprise[lane] * space.angles - keep[lane] * add[lane]) / ratio.sums()[lane],
                    carriesMean ? MIN_FADING : MIN_POWER);
        }
        System.arraycopy(error, 0, prior, 0, error.length);
        kernels.mix(prior, keep, profile, add);
        if (carriesMean) {
            System.arraycopy(coefficients, 0, expected, 0, expected.length);
        } else {
            Arrays.fill(expected, 0);
        }
    }

    private void sum(float[] plane) {
        for (int lane = 0; lane < lanes; lane++) {
            ratio.set(lane, 1, 0, 0, 1);
        }
        kernels.ratio(plane, ratio, first);
    }

    /** Sets {@link #mean} to that of the prior variance. */
    void weighPrior() {
        sum(prior);
    }

    /** Works out the error {@code V v / (V + v)}, and sets {@link #mean} to its mean. */
    void weighError() {
        for (int lane = 0; lane < lanes; lane++) {
            ratio.set(lane, 1, 0, 1 / equivalentNoise[lane], 1);
        }
        kernels.ratio(prior, ratio, error);
    }

    double mean(int lane) {
        return (double) ratio.sums()[lane] / space.angles;
    }

    /** Learns the profile from this block's estimate, which has that weight among all so far. */
    void learn(double weight, int smoothing) {
        uniform.mix(explained, 1, prior, 1);
        System.arraycopy(explained, 0, second, 0, second.length);
        uniform.mix(explained, 1, error, -1);
        kernels.divide(explained, second, first);
        uniform.mix(kept, 1 - weight, first, weight);
        Arrays.fill(first, 0);
        Arrays.fill(add, (float) space.oversampling());
        tiles.addEnergy(coefficients, angles, add, first);
        uniform.mix(power, 1 - weight, first, weight);

        System.arraycopy(power, 0, first, 0, first.length);
        space.smooth(first, smoothing);
        // Rounding leaves a faint angle with a share of zero.
        Arrays.fill(second, MIN_SHARE);
        uniform.mix(second, 1, kept, 1);
        space.smooth(second, smoothing);
        kernels.divide(first, second, profile);
        for (int lane = 0; lane < lanes; lane++) {
            ratio.set(lane, 1, FLOOR * equivalentNoise[lane], 0, 1);
        }
        kernels.ratio(profile, ratio, profile);
    }

    /** Gives a lane the profile of another, and perhaps its estimate and its history too. */
    void copyLane(int lane, PathProfiles source, int sourceLane, boolean withEstimate) {
        for (int angle = 0; angle < space.angles; angle++) {
            int to = layout.inPlane(angle, lane);
            int from = layout.inPlane(angle, sourceLane);
            profile[to] = source.profile[from];
            error[to] = source.error[from];
            explained[to] = withEstimate ? source.explained[from] : 0;
            power[to] = withEstimate ? source.power[from] : 0;
            kept[to] = withEstimate ? source.kept[from] : 0;
            for (int part = 0; part < 2 * lanes; part += lanes) {
                coefficients[layout.inTile(angle, lane) + part] =
                        withEstimate ? source.coefficients[layout.inTile(angle, sourceLane) + part] : 0;
            }
        }
    }
}
