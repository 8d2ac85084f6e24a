package org.stcs.estimator.turbo;

import org.stcs.estimator.operator.Columns;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.support.Structure;

/**
 * Learns the noise variance, as a share of the block's power. Each block starts at the level of its quietest taps, since
 * an empty tap is pure noise. From there the variance follows the likelihood of the residuals, each of which is noise
 * plus the error that Module B expects.
 *
 * <p>It always comes from above. A variance that starts too low stays there: empty taps turn active and pass the noise
 * off as a dense channel.
 */
final class NoiseLearner {
    /** About 80 dB of SNR: float32 transforms add errors not far below it. */
    private static final double MIN_VARIANCE = 1e-8;

    /** Keeps a known variance that dwarfs the block within float32. */
    private static final double MAX_VARIANCE = 1e6;

    /** Too low a variance makes Module B see channel in the noise, so the way down is taken in steps. */
    static final double MAX_FALL_PER_ITERATION = 0.5;

    /** A tap this far under the noise was filtered out on the way here, and says nothing about the others. */
    private static final double NOTCHED = 0.05;

    /** Taps within this many standard errors of the floor belong to it. */
    private static final double FLOOR_WIDTH = 2.5;

    /** The last value counts as this many empty taps, so that it stands where no residual is near the noise. */
    private static final double INERTIA = 0.5;

    private static final int FLOOR_ROUNDS = 4;
    /** With fewer slots the powers of empty taps scatter widely, and the level needs more rounds to rise to their mean. */
    private static final int FEW_SLOTS = 4;

    /** If even the quietest taps hold this share of the mean power, they may be channel rather than noise. */
    private static final double NO_QUIET_TAPS = 0.5;

    private final LinearModule[] linear;

    private final double[] tapPower;
    private final double stated;
    private final boolean known;
    private final double[] powers;
    private double ceiling;
    private double variance;

    NoiseLearner(LinearModule[] linear, double[] tapPower, Setup setup) {
        this.linear = linear;

        this.tapPower = tapPower;
        stated = setup.statedNoise();
        known = setup.variant().knownNoise();
        powers = new double[tapPower.length];
    }

    /**
     * The taps to find the noise in. Where the pilots see the whole channel, leakage that passed for noise would be removed with it, and a clean input would
     * come out worse. With fewer pilots the leakage cannot be recovered anyway.
     */
    static Columns tapsFor(Setup setup, Columns columns, Structure structure) {
        if (setup.trainingLength() >= setup.antennas() && setup.hasCommonPilots()) {
            return setup.share(Columns.class, () -> Columns.windowedTaps(setup));
        }
        return structure.inDelay() ? columns : setup.share(Columns.class, () -> new Columns(setup, true));
    }

    double variance() {
        return variance;
    }

    /**
     * Starts on a block of that many slots and that power, once the modules have their first residuals. The user's
     * figure counts only where the block itself cannot tell, unless it is known to be exact.
     */
    void start(int observed, double blockPower) {
        if (known) {
            ceiling = MAX_VARIANCE;
            set(stated / blockPower);
            return;
        }
        System.arraycopy(tapPower, 0, powers, 0, powers.length);
        ceiling = quietLevel(observed);
        int next = 0;
        for (LinearModule module : linear) {
            System.arraycopy(module.residual, 0, powers, next, module.columns);
            next += module.columns;
        }
        set(Math.min(quietLevel(observed), ceiling > NO_QUIET_TAPS ? stated / blockPower : ceiling));
    }

    private void set(double value) {
        variance = bounded(Math.min(value, ceiling));
    }

    static double bounded(double value) {
        return Math.max(Math.min(value, MAX_VARIANCE), MIN_VARIANCE);
    }

    private double quietLevel(int observed) {
        double width = 1 + FLOOR_WIDTH / Math.sqrt(observed);
        double level = lowPower(powers.length / 8);
        for (int round = 0; round < (observed < FEW_SLOTS ? 3 * FLOOR_ROUNDS : FLOOR_ROUNDS); round++) {
            level = meanPowerBetween(NOTCHED * level, width * level);
        }
        return level;
    }

    void learn() {
        if (known) {
            return;
        }
        double weights = INERTIA / (variance * variance);
        double weighted = weights * variance;
        for (LinearModule module : linear) {
            for (int column = 0; column < module.columns; column++) {
                double residual = module.residual[column];
                double expected = module.expected[column];
                double level = Math.max(expected + variance, residual);
                double weight = module.power[column] < NOTCHED * variance ? 0 : 1 / (level * level);
                weighted += weight * (residual - expected);
                weights += weight;
            }
        }
        set(Math.max(weighted / weights, MAX_FALL_PER_ITERATION * variance));
    }

    /** The power that {@code rank} taps lie below, by Hoare's selection. Library sorts allocate. */
    private double lowPower(int rank) {
        int low = 0;
        int high = powers.length - 1;
        while (low < high) {
            double pivot = powers[rank];
            int left = low;
            int right = high;
            while (left <= right) {
                if (powers[left] < pivot) {
                    left++;
                } else if (powers[right] > pivot) {
                    right--;
                } else {
                    double held = powers[left];
                    powers[left++] = powers[right];
                    powers[right--] = held;
                }
            }
            low = right < rank ? left : low;
            high = rank < left ? right : high;
        }
        return powers[rank];
    }

    private double meanPowerBetween(double low, double high) {
        double sum = 0;
        int count = 0;
        for (double power : powers) {
            if (power >= low && power <= high) {
                sum += power;
                count++;
            }
        }
        return sum / count;
    }
}
