package org.stcs.estimator.operator;

import org.stcs.estimator.kernel.PathKernels;

/**
 * Interpolates a spectrum from an oversampled grid, as a non-uniform FFT does. The window is
 * {@code cosh(beta sqrt(1 - z^2)) - 1} over six points, and the error is near -100 dB if the samples were first divided by
 * the window's transform.
 */
final class GridKernel {
    private static final int WIDTH = PathKernels.TAP_GROUP;
    private static final double BETA = 2.3 * WIDTH;
    private static final double PEAK = Math.cosh(BETA);
    private static final int QUADRATURE_POINTS = 256;

    /** One if the grid is a single point. */
    final int taps;

    /** For each tap: its weight, and that weight's derivative by the frequency. */
    final double[] weights;

    final double[] slopes;

    private final int gridSize;

    GridKernel(int gridSize) {
        this.gridSize = gridSize;
        taps = gridSize == 1 ? 1 : WIDTH;
        weights = new double[taps];
        slopes = new double[taps];
        weights[0] = 1;
    }

    /** What the sample at that distance from the middle must be multiplied by. */
    double taper(int coordinate) {
        double sum = 0;
        for (int point = 0; point < QUADRATURE_POINTS; point++) {
            double z = (point + 0.5) / QUADRATURE_POINTS;
            double window = (Math.cosh(BETA * Math.sqrt(1 - z * z)) - 1) / PEAK;
            sum += window * Math.cos(Math.PI * WIDTH * z * coordinate / gridSize);
        }
        return taps == 1 ? 1 : QUADRATURE_POINTS / (WIDTH * sum);
    }

    /** Fills the weights for a frequency in cycles per sample, and returns the grid point of the first tap. */
    int aimAt(double frequency) {
        if (taps == 1) {
            return 0;
        }
        double place = frequency * gridSize;
        int first = (int) Math.floor(place) - WIDTH / 2 + 1;
        for (int tap = 0; tap < taps; tap++) {
            double z = (place - first - tap) * 2 / WIDTH;
            double root = Math.sqrt(Math.max(1 - z * z, 1e-12));
            double rising = Math.exp(BETA * root);
            weights[tap] = ((rising + 1 / rising) / 2 - 1) / PEAK;
            slopes[tap] = -(rising - 1 / rising) / PEAK * BETA * z / root * gridSize / WIDTH;
        }
        return first;
    }
}
