package org.stcs.estimator.baseline;

import java.util.Arrays;
import org.stcs.estimator.operator.HannWindow;

/**
 * Measures a block's noise variance without an estimate of the channel. The quietest delay taps and the quietest angles
 * each give an upper bound, which is tight if some of them are empty.
 */
final class NoiseFloor {
    /**
     * The least noise variance, for about 70 dB of SNR. The rounding errors of float32 transforms are not far below it.
     */
    static final double MIN_VARIANCE = 1e-7;

    /** Powers within this many standard errors of the floor belong to it. */
    private static final double FLOOR_WIDTH = 3;

    /** A power below this share of the floor is ignored, as the notch of a filter in the radio. */
    private static final double NOTCHED = 0.02;

    /** If even the weakest taps or angles hold this share of the mean power, they may be channel rather than noise. */
    private static final double NONE_QUIET = 0.5;

    private static final int ROUNDS = 6;

    private final Problem problem;
    private final Matrix scratch;
    private final float[] window;
    private final double[] powers;
    private final Ranking ranking;

    NoiseFloor(Problem problem) {
        this.problem = problem;
        int taps = problem.columns;
        scratch = new Matrix(Math.max(problem.antennas, problem.trainingLength), taps);
        powers = new double[Math.max(taps, problem.antennas)];
        ranking = new Ranking(powers.length);
        window = HannWindow.of(problem.subcarriers);
    }

    /**
     * Returns the noise variance, as a share of the block's power.
     *
     * @param stated the user's figure in the same unit, or infinity. It is used only if no tap or angle is empty.
     */
    double measure(double stated) {
        // Where rows are missing, the channel aliases into every angle, and only a full block shows the noise there.
        double floor = Math.min(overTaps(), problem.rows < problem.antennas ? 1 : overAngles());
        double level = floor > NONE_QUIET ? Math.min(floor, stated) : floor;
        return Math.max(Math.min(level, 1), MIN_VARIANCE);
    }

    /**
     * A lower bound on the noise variance, given what {@link #measure} found. A floor near the block's whole power is
     * either a low SNR or a channel that fills all taps, and only the angles can tell which.
     */
    double atLeast(double measured) {
        if (measured < NONE_QUIET) {
            return measured;
        }
        // An empty angle holds the noise, plus the aliased share 1 - M / N of the channel's power. That power is 1 -
        // noise.
        double noise = 1 - (1 - overAngles()) / problem.seenShare();
        return noise > NONE_QUIET / 2 ? Math.min(noise, measured) : MIN_VARIANCE;
    }

    private double overTaps() {
        int taps = problem.columns;
        for (int row = 0; row < problem.rows; row++) {
            for (int i = 0, at = row * taps; i < taps; i++, at++) {
                scratch.re[at] = window[i % window.length] * problem.observations.re[at];
                scratch.im[at] = window[i % window.length] * problem.observations.im[at];
            }
        }
        problem.delay.toTaps(scratch, problem.rows);
        Arrays.fill(powers, 0);
        for (int row = 0; row < problem.rows; row++) {
            for (int tap = 0, at = row * taps; tap < taps; tap++, at++) {
                powers[tap] += scratch.re[at] * scratch.re[at] + scratch.im[at] * scratch.im[at];
            }
        }
        return quietLevel(taps, problem.rows) / problem.rows;
    }

    /** {@code mean |A^H Y|^2} at the quietest angles, over the squared norm of a column of {@code A}. */
    private double overAngles() {
        problem.adjoint(problem.observations, scratch);
        for (int angle = 0; angle < problem.antennas; angle++) {
            powers[angle] = scratch.energy(angle, angle + 1);
        }
        return quietLevel(problem.antennas, problem.columns) / problem.columns / problem.sampling();
    }

    /** The mean of the lowest cluster among powers that are each a sum of that many samples. */
    private double quietLevel(int count, int samples) {
        ranking.rank(powers, count, count - count / 8);
        double level = powers[ranking.best[0]];
        double width = 1 + FLOOR_WIDTH / Math.sqrt(samples);
        for (int round = 0; round < ROUNDS; round++) {
            double sum = 0;
            int members = 0;
            for (int i = 0; i < count; i++) {
                if (powers[i] >= NOTCHED * level && powers[i] <= width * level) {
                    sum += powers[i];
                    members++;
                }
            }
            level = members == 0 ? level : sum / members;
        }
        return level;
    }
}
