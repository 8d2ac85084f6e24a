package org.stcs.estimator.operator;

import org.stcs.estimator.kernel.PathKernels;

/**
 * Interpolates a spectrum from an oversampled grid, as a non-uniform FFT does. The window is
 * {@code cosh(beta sqrt(1 - z^2)) - 1} over six points, and the error is near -100 dB if the samples were first divided by
 * the window's transform.
 */
public final class GridKernel {
    private static final int WIDTH = PathKernels.TAP_GROUP;
    private static final double BETA = 2.3 * WIDTH;
    private static final double PEAK = Math.cosh(BETA);
    private static final int QUADRATURE_POINTS = 256;

    /** Places between two points at which the window is tabulated. A straight line between them is right to -110 dB. */
    private static final int PLACES = 256;

    /** For each place and each tap: the window, then its derivative by the place in points. */
    private static final float[] TABLE = tabulate();

    /** One if the grid is a single point. */
    public final int taps;

    /** For each tap: its weight, and that weight's derivative by the frequency. */
    public final double[] weights;

    public final double[] slopes;

    private final int gridSize;

    public GridKernel(int gridSize) {
        this.gridSize = gridSize;
        taps = gridSize == 1 ? 1 : WIDTH;
        weights = new double[taps];
        slopes = new double[taps];
        weights[0] = 1;
    }

    private static float[] tabulate() {
        float[] table = new float[2 * WIDTH * (PLACES + 1)];
        for (int place = 0, at = 0; place <= PLACES; place++) {
            for (int tap = 0; tap < WIDTH; tap++) {
                double z = ((double) place / PLACES - 1 - tap) * 2 / WIDTH + 1;
                double root = Math.sqrt(Math.max(1 - z * z, 1e-12));
                table[at++] = (float) ((StrictMath.cosh(BETA * root) - 1) / PEAK);
                table[at++] = (float) (-StrictMath.sinh(BETA * root) / PEAK * BETA * z / root * 2 / WIDTH);
            }
        }
        return table;
    }

    /** What the sample at that distance from the middle must be multiplied by. */
    public double taper(int coordinate) {
        double sum = 0;
        for (int point = 0; point < QUADRATURE_POINTS; point++) {
            double z = (point + 0.5) / QUADRATURE_POINTS;
            double window = (Math.cosh(BETA * Math.sqrt(1 - z * z)) - 1) / PEAK;
            sum += window * Math.cos(Math.PI * WIDTH * z * coordinate / gridSize);
        }
        return taps == 1 ? 1 : QUADRATURE_POINTS / (WIDTH * sum);
    }

    /** Fills the weights for a frequency in cycles per sample, and returns the grid point of the first tap. */
    public int aimAt(double frequency) {
        if (taps == 1) {
            return 0;
        }
        double place = frequency * gridSize;
        double point = Math.floor(place);
        double exact = (place - point) * PLACES;
        int below = Math.min((int) exact, PLACES - 1);
        double share = exact - below;
        for (int tap = 0, at = 2 * WIDTH * below; tap < WIDTH; tap++, at += 2) {
            weights[tap] = TABLE[at] + share * (TABLE[at + 2 * WIDTH] - TABLE[at]);
            slopes[tap] = (TABLE[at + 1] + share * (TABLE[at + 2 * WIDTH + 1] - TABLE[at + 1])) * gridSize;
        }
        return (int) point - WIDTH / 2 + 1;
    }
}
