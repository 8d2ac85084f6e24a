package org.stcs.estimator.turbo;

import java.util.Arrays;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.operator.Columns;
import org.stcs.estimator.operator.Correction;
import org.stcs.estimator.operator.Sensing;
import org.stcs.estimator.solver.BlockEnds;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.SlotErrors;
import org.stcs.estimator.support.Message;
import org.stcs.estimator.tile.Tile;

/**
 * Module A for one tile of columns: the LMMSE step for {@code y = A h + CN(0, noise)}.
 *
 * <p>It keeps its prior mean {@code x} as a state of the {@link Sensing} operator, so residuals and damping need no
 * transform. The prior variance is measured from the residual, not taken from Module B, whose figure is too hopeful when
 * the channel does not fit its prior.
 */
final class LinearModule {
    /** A prior variance below this share of the noise cannot be measured. */
    static final double MIN_VARIANCE_TO_NOISE = 0.01;
    /** A carried mean with less energy than this holds only rounding errors. */
    static final double MIN_CARRIED_ENERGY = 1e-20;
    /** A residual this many times the block's power has diverged for good, and is stopped before it overflows. */
    private static final double DIVERGED = 1e6;
    /**
     * A carried mean is dropped if it would need this many times the column's power to fit. It then lies mostly where the
     * pilots do not look.
     */
    private static final double MAX_REFIT_POWER = 3;
    /**
     * A column's variance is learned from its own few slots, which costs about this share of one slot's noise. It matters
     * only for a handful of slots. Empirical, on 1 to 8 antennas sounded singly.
     */
    private static final double LEARNING_COST = 0.5;

    /** A step that averages is at least this long, so that the mean keeps following the channel. */
    private static final double MIN_AVERAGING_STEP = 0.25;

    /** {@code y}. */
    final Tile observations;

    // One value for each column. Means are over the slots that carried a pilot.
    /** {@code mean |y|^2}. */
    final double[] power;
    /** {@code mean |y - A x|^2}. */
    final double[] residual;
    /** {@code mean |A (new x - old x)|^2} in the last step. */
    final double[] change;
    /** The part of the residual that Module B puts down to the error of {@code x}. */
    final double[] expected;

    final int columns;

    private final Sensing sensing;
    private final Columns source;
    private final int receiver;
    private final int index;
    private final boolean printed;
    private final Tile state;
    private final Correction correction;
    /** One over the number of slots that carried a pilot, or 0 if none did. */
    private final double[] perRow;

    private final double[] rowPower;
    private final float[] weight;
    private final float[] sums;
    private final float[] real;
    private final float[] imaginary;

    /** Works on one tile of {@code source}. The printed form takes every step in full, and believes Module B's variance. */
    LinearModule(Setup setup, Sensing sensing, Columns source, int receiver, int index) {
        this.sensing = sensing;
        this.source = source;
        this.receiver = receiver;
        this.index = index;
        printed = setup.variant().printedForm();
        int lanes = setup.kernels().layout().lanes();
        columns = Math.min(lanes, source.count - index * lanes);
        observations = source.tiles[receiver][index];
        state = sensing.newState();
        correction = new Correction(lanes);
        power = new double[columns];
        residual = new double[columns];
        change = new double[columns];
        expected = new double[columns];
        perRow = new double[columns];
        rowPower = new double[columns];
        weight = new float[lanes];
        sums = new float[lanes];
        real = new float[lanes];
        imaginary = new float[lanes];
    }

    /** Takes note of new {@link #observations}. */
    void takePower() {
        int first = receiver * source.count + index * weight.length;
        for (int column = 0; column < columns; column++) {
            int rows = sensing.rowsSent(index, column);
            perRow[column] = rows == 0 ? 0 : 1.0 / rows;
            rowPower[column] = sensing.rowPower(index, column);
            power[column] = source.power[first + column] * sensing.observed() * perRow[column];
        }
    }

    void startCold() {
        state.clear();
        System.arraycopy(power, 0, residual, 0, columns);
    }

    /** Restates the carried mean for new pilots, up to a scale that {@link #refit} then finds. */
    void followHop(Tile scratch) {
        sensing.followHop(state, index, scratch);
    }

    /** Scales and turns each column's carried mean to fit the new observations. Returns the power that it explains. */
    double refit() {
        state.correlate(observations, sensing.predictionRows(), sensing.observed(), real, imaginary, sums);
        state.energy(weight);
        for (int column = 0; column < columns; column++) {
            double inverse = sums[column] > MIN_CARRIED_ENERGY ? 1 / sums[column] : 0;
            double energy = inverse
                    * inverse
                    * weight[column]
                    * (real[column] * real[column] + imaginary[column] * imaginary[column]);
            double most = MAX_REFIT_POWER * (sensing.antennas / rowPower[column] + sensing.observed()) * power[column];
            float scale = energy <= most ? (float) inverse : 0;
            real[column] *= scale;
            imaginary[column] *= scale;
        }
        state.multiply(real, imaginary);
        state.distanceTo(observations, sensing.predictionRows(), sensing.observed(), sums);
        double explained = 0;
        for (int column = 0; column < columns; column++) {
            residual[column] = sums[column] * perRow[column];
            explained += power[column] - residual[column];
        }
        return explained;
    }

    /**
     * Writes the message to Module B. With orthonormal rows its mean is {@code x + (N / M) A^H (y - A x)}.
     *
     * @param first whether Module B has yet to send a message in this block
     */
    void extrinsic(double noise, boolean first, Message result) {
        correction.noise = noise;
        for (int column = 0; column < columns; column++) {
            double error = printed && !first
                    ? expected[column]
                    : Math.max(residual[column] - noise, MIN_VARIANCE_TO_NOISE * noise);
            correction.prior[column] = error / rowPower[column];
            correction.step[column] = 1;
            result.variance[column] = sensing.extrinsicVariance(index, column, correction.prior[column], noise);
        }
        sensing.correct(state, observations, index, correction, result.mean);
    }

    /**
     * Takes Module B's extrinsic mean as the new {@code x}, going only half way for a column whose residual it worsens,
     * and not at all for one that has settled.
     *
     * @param message its mean is a state's size, is scaled by {@link Sensing#inputScale}, and is overwritten
     * @param averaging whether to go only as far as fits the observations best, which averages the noise of many blocks
     * @return the sum of {@link #change}
     */
    double absorb(Message message, boolean[] settled, boolean averaging) {
        sensing.sense(message.mean, index);
        message.mean.compare(observations, state, sensing.predictionRows(), sensing.observed(), sums, real);
        double total = 0;
        for (int column = 0; column < columns; column++) {
            double proposed = sums[column] * perRow[column];
            double distance = real[column] * perRow[column];
            double step = settled[column] ? 0 : step(proposed, residual[column], distance, averaging);
            residual[column] =
                    Math.max((1 - step) * residual[column] + step * proposed - step * (1 - step) * distance, 0);
            expected[column] = message.variance[column] * rowPower[column];
            weight[column] = (float) step;
            change[column] = step * step * distance;
            total += change[column];
        }
        state.stepTowards(message.mean, weight);
        return total;
    }

    private double step(double proposed, double present, double distance, boolean averaging) {
        if (!(proposed < DIVERGED)) {
            return 0;
        }
        if (averaging && distance > 0) {
            // The residual is a parabola along the step. Neither end has been fitted to this block's noise.
            double best = 0.5 + (present - proposed) / (2 * distance);
            // A step that is too short costs more than one that is too long.
            double standardError = Math.sqrt(present / (2 * sensing.observed() * distance));
            return Math.max(MIN_AVERAGING_STEP, Math.min(best + standardError, 1));
        }
        return printed || proposed <= present ? 1 : 0.5;
    }

    /** Adds {@code conj(A x) y} over the residual's variance to a tile of shape (M). */
    void addAgreement(double noise, Tile products) {
        for (int column = 0; column < columns; column++) {
            weight[column] = (float) (1 / Math.max(residual[column], noise));
        }
        products.addProducts(state, observations, sensing.predictionRows(), sensing.observed(), weight);
    }

    /** Weighs the columns as {@link #addAgreement} does. */
    void addSlotErrors(double noise, SlotErrors errors) {
        for (int column = 0; column < columns; column++) {
            errors.addColumn(
                    state,
                    sensing.predictionRows(),
                    observations,
                    column,
                    sensing.observed(),
                    1 / Math.max(residual[column], noise));
        }
    }

    /** Each column has that share of the block's values. */
    void measureEnds(double share, BlockEnds ends) {
        int rows = sensing.observed();
        int end = BlockEnds.rowsAtEachEnd(rows);
        state.distanceTo(observations, sensing.predictionRows(), end, real);
        state.distanceTo(observations, sensing.predictionRows(), rows - end, sums);
        for (int column = 0; column < columns; column++) {
            double mean = perRow[column] > 0 ? residual[column] / perRow[column] / rows : 0;
            ends.add(rows, share, mean, (sums[column] - real[column]) / (double) (rows - 2 * end), 1);
        }
    }

    /** Takes a mean as {@link #absorb} does, but only to restate it, in place, as {@link #posterior} would write it. */
    void toAntennas(Tile mean, Tile scratch) {
        sensing.sense(mean, index);
        Arrays.fill(correction.step, 0);
        sensing.toAntennas(mean, observations, index, correction, scratch, mean);
    }

    /**
     * Writes the posterior mean for each antenna. With orthonormal rows that is {@code x + v / (v + noise) A^H (y - A x)}.
     * Unlike Module B's, it keeps the leakage that the pilots saw and the prior cannot express.
     */
    void posterior(double noise, double[] activity, Tile scratch, Tile result) {
        correction.noise = noise;
        for (int column = 0; column < columns; column++) {
            double prior = measuredError(column, noise) / rowPower[column];
            correction.prior[column] = prior;
            correction.step[column] =
                    activity[column] * prior / (prior + sensing.extrinsicVariance(index, column, prior, noise));
        }
        sensing.toAntennas(state, observations, index, correction, scratch, result);
    }

    /** Writes {@code y - A x} for the slots that the operator and the observations now hold. */
    void innovation(RowMap predictions, Tile result) {
        result.residualOf(observations, state, predictions, sensing.observed());
    }

    /** The share of a column's innovation that is error of {@code x}, and not noise. */
    double innovationGain(int column, double noise) {
        double error = Math.max(measuredError(column, noise), expected[column]);
        return error / (error + noise);
    }

    /** What the error of {@code x} adds to the residual, summed over the columns. */
    double priorError(double noise) {
        double error = 0;
        for (int column = 0; column < columns; column++) {
            error += measuredError(column, noise);
        }
        return error;
    }

    /** The error variance of the {@link #posterior} mean, summed over the columns: as measured, or as modelled if more. */
    double posteriorError(double noise, double[] activity) {
        double error = 0;
        for (int column = 0; column < columns; column++) {
            if (perRow[column] > 0) {
                double measured = measuredError(column, noise) - (1 - activity[column]) * scatter(column, noise);
                double prior = credence(column, noise) * Math.max(measured, expected[column]) / rowPower[column];
                double extrinsic = sensing.extrinsicVariance(index, column, prior, noise);
                double seenShare = Math.min(1 / (perRow[column] * sensing.antennas), 1);
                double learning = LEARNING_COST * seenShare * perRow[column] * noise / rowPower[column];
                error += prior * extrinsic / (prior + extrinsic) + learning;
            }
        }
        return error;
    }

    /** The channel's power that stands clear of the noise, summed over the columns. */
    double clearPower(double noise) {
        double clear = 0;
        for (int column = 0; column < columns; column++) {
            clear += Math.max(power[column] - noise - scatter(column, noise), 0) / rowPower[column];
        }
        return clear;
    }

    /** The columns in which no pilot was sent. */
    int unobservedColumns() {
        int count = 0;
        for (double share : perRow) {
            count += share == 0 ? 1 : 0;
        }
        return count;
    }

    /** Near 0 for a column whose power could be scatter, to which EM may still fit a faint channel; near 1 otherwise. */
    private double credence(int column, double noise) {
        double excess = Math.max(power[column] - noise, 0) / scatter(column, noise);
        return excess * excess / (excess * excess + 1);
    }

    /** Two standard errors of an empty column's power. */
    private double scatter(int column, double noise) {
        return 2 * noise * Math.sqrt(perRow[column]);
    }

    private double measuredError(int column, double noise) {
        return Math.max(residual[column] - noise, 0);
    }
}
