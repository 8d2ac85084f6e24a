package org.stcs.estimator.baseline;

import java.util.stream.IntStream;
import org.stcs.estimator.link.PilotPattern;
import org.stcs.estimator.sensing.Sensing;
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
    private final Transform array;
    private final int[] inOrder;

    /** With a calibration, each antenna's phase, complex of shape (N). Its gain would cost {@code A} its orthonormal rows. */
    private final float[] phases;

    private final Matrix seen;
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
        array = new Transform(setup.kernels(), Sensing.arrayTransform(setup.kernels(), pattern.array()), antennas);
        delay = new Transform(setup.kernels(), subcarriers);
        inOrder = IntStream.range(0, antennas).toArray();
        phases = pattern.array().calibration().orElse(new float[0]);
        for (int at = 0; at < phases.length; at += 2) {
            double size = Math.hypot(phases[at], phases[at + 1]);
            phases[at] = (float) (phases[at] / size);
            phases[at + 1] = (float) (phases[at + 1] / size);
        }
        seen = new Matrix(phases.length / 2, subcarriers);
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
        if (phases.length > 0) {
            toAntennas(angles, seen, 1);
            array.columns(true, seen, inOrder, antennas, seen, inOrder, antennas);
        }
        sensing.columns(true, phases.length > 0 ? seen : angles, positions, antennas, slots, frequencies, rows);
    }

    /** {@code angles = A^H slots}. */
    void adjoint(Matrix slots, Matrix angles) {
        sensing.columns(false, slots, frequencies, rows, angles, positions, antennas);
        if (phases.length > 0) {
            toAntennas(angles, angles, -1);
            array.columns(true, angles, inOrder, antennas, angles, inOrder, antennas);
        }
    }

    /** Goes from angles to antennas, and turns each by its calibrated phase times {@code sign}. */
    private void toAntennas(Matrix angles, Matrix result, int sign) {
        array.columns(false, angles, inOrder, antennas, result, inOrder, antennas);
        for (int antenna = 0; antenna < phases.length / 2; antenna++) {
            float cos = phases[2 * antenna];
            float sin = sign * phases[2 * antenna + 1];
            for (int at = antenna * subcarriers; at < (antenna + 1) * subcarriers; at++) {
                float re = result.re[at];
                result.re[at] = re * cos - result.im[at] * sin;
                result.im[at] = re * sin + result.im[at] * cos;
            }
        }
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
        toAntennas(angles, angles, 1);
        float scale = (float) gain;
        for (int subcarrier = 0, to = 0; subcarrier < subcarriers; subcarrier++) {
            for (int at = subcarrier; at < angles.re.length; at += subcarriers, to += 2) {
                channel[to] = scale * angles.re[at];
                channel[to + 1] = scale * angles.im[at];
            }
        }
    }
}
