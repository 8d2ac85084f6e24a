package org.stcs.estimator.baseline;

import java.util.stream.IntStream;
import org.stcs.estimator.pilots.PilotPattern;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;

/**
 * One block as every baseline sees it: {@code Y = A X + noise}, where {@code X} is the channel in the angle-frequency
 * domain, shape (N, P), and {@code A = S F R} has orthonormal rows. {@code Y} is scaled to unit mean power, so that
 * float32 holds at any gain.
 */
final class Problem {
    final int antennas;
    final int subcarriers;
    final int trainingLength;

    /** {@code Y}, shape (M, P). */
    final Matrix observations;

    /** The column of {@code F} that each angle meets. */
    final int[] positions;

    /** The row of {@code F} that each row of {@code Y} measures. */
    final int[] frequencies;

    /** From subcarriers to taps when run backwards. */
    final Transform delay;

    /** How many rows of {@code Y} to use. */
    int rows;

    /** The noise variance, as a share of the block's power. */
    double noise;

    /** The least that it can be. */
    double leastNoise;

    private final PilotPattern pattern;
    private final Transform sensing;
    private final int[] inOrder;
    private double gain;

    Problem(Setup setup) {
        pattern = setup.pattern();
        antennas = pattern.antennas();
        subcarriers = setup.subcarriers();
        trainingLength = pattern.trainingLength();
        observations = new Matrix(trainingLength, subcarriers);
        positions = new int[antennas];
        frequencies = new int[trainingLength];
        sensing = new Transform(setup.kernels(), antennas);
        delay = new Transform(setup.kernels(), subcarriers);
        inOrder = IntStream.range(0, antennas).toArray();
    }

    void load(Training training) {
        pattern.moveTo(training.block);
        for (int position = 0; position < antennas; position++) {
            positions[pattern.angleAt(position)] = position;
        }
        rows = training.rows;
        gain = Math.sqrt(training.power);
        double inverse = 1 / gain;
        for (int row = 0; row < rows; row++) {
            frequencies[row] = pattern.rowOf(training.slots[row]);
            int from = 2 * training.slots[row] * subcarriers;
            for (int at = row * subcarriers; at < (row + 1) * subcarriers; at++, from += 2) {
                observations.re[at] = (float) (inverse * training.observations[from]);
                observations.im[at] = (float) (inverse * training.observations[from + 1]);
            }
        }
    }

    /** {@code M / N}, which is also the squared norm of a column of {@code A}. */
    double sampling() {
        return (double) rows / antennas;
    }

    /** {@code slots = A angles}. */
    void forward(Matrix angles, Matrix slots) {
        sensing.columns(true, angles, positions, antennas, slots, frequencies, rows);
    }

    /** {@code angles = A^H slots}. */
    void adjoint(Matrix slots, Matrix angles) {
        sensing.columns(false, slots, frequencies, rows, angles, positions, antennas);
    }

    /** {@code residual = observed - A angles}. */
    void residual(Matrix observed, Matrix angles, Matrix residual) {
        forward(angles, residual);
        for (int at = 0; at < rows * subcarriers; at++) {
            residual.re[at] = observed.re[at] - residual.re[at];
            residual.im[at] = observed.im[at] - residual.im[at];
        }
    }

    /** Writes {@code X}, which it overwrites, in the antenna-frequency domain and the caller's units: shape (P, N). */
    void write(Matrix angles, float[] channel) {
        sensing.columns(false, angles, inOrder, antennas, angles, inOrder, antennas);
        float scale = (float) gain;
        for (int subcarrier = 0, to = 0; subcarrier < subcarriers; subcarrier++) {
            for (int at = subcarrier; at < angles.re.length; at += subcarriers, to += 2) {
                channel[to] = scale * angles.re[at];
                channel[to + 1] = scale * angles.im[at];
            }
        }
    }
}
