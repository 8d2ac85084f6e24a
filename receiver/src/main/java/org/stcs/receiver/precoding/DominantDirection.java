package org.stcs.receiver.precoding;

import org.stcs.estimator.Link;
import org.stcs.estimator.algebra.SmallMatrix;

/**
 * Combines a user's receive antennas into the best single one. On each subcarrier, the R x N channel {@code H} becomes
 * the row {@code u^H H = s v^H}, where {@code s} is its largest singular value and {@code u} and {@code v} belong to it.
 * The first entry of {@code u} is real and not negative, which fixes the phase. It allocates nothing. For one thread.
 */
public final class DominantDirection {
    /** Enough to tell apart two singular values that differ in a float's last bit. */
    private static final int MAX_SQUARINGS = 30;

    /**
     * Squaring stops when the other eigenvalues hold less than this share of the trace. One more squaring follows,
     * which takes their share below a float's precision.
     */
    private static final double TOLERANCE = 1e-5;

    private final int receivers;
    private final int subcarriers;
    private final int antennas;
    private final SmallMatrix rows;
    private final SmallMatrix gram;
    private final SmallMatrix square;

    /** {@code u^H}, as a row. */
    private final SmallMatrix combiner;

    private final SmallMatrix combined;

    public DominantDirection(Link link) {
        receivers = link.receiveAntennas();
        subcarriers = link.outputs();
        antennas = link.antennas();
        rows = new SmallMatrix(receivers, antennas);
        gram = new SmallMatrix(receivers, receivers);
        square = new SmallMatrix(receivers, receivers);
        combiner = new SmallMatrix(1, receivers);
        combined = new SmallMatrix(1, antennas);
    }

    /** Combines a channel of shape (R, P, N) into one of shape (P, N), both complex. */
    public void combine(float[] channel, float[] target) {
        if (receivers == 1) {
            System.arraycopy(channel, 0, target, 0, target.length);
            return;
        }
        for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
            load(channel, subcarrier);
            gram.productWithAdjoint(rows, rows);
            if (gram.trace() > 0) {
                keepLargestEigenvalue();
                readCombiner();
            }
            combined.product(combiner, rows);
            for (int antenna = 0, at = 2 * antennas * subcarrier; antenna < antennas; antenna++, at += 2) {
                target[at] = (float) combined.real[0][antenna];
                target[at + 1] = (float) combined.imaginary[0][antenna];
            }
        }
    }

    private void load(float[] channel, int subcarrier) {
        for (int receiver = 0; receiver < receivers; receiver++) {
            int at = 2 * antennas * (receiver * subcarriers + subcarrier);
            for (int antenna = 0; antenna < antennas; antenna++, at += 2) {
                rows.set(receiver, antenna, channel[at], channel[at + 1]);
            }
        }
    }

    /**
     * Squares {@code H H^H} until it is {@code u u^H}. Power iteration would converge slowly where two polarisations
     * are almost equally strong.
     */
    private void keepLargestEigenvalue() {
        square.mix(0, gram, 1 / gram.trace());
        gram.mix(0, square, 1);
        double purity = 0;
        for (int turn = 0; turn < MAX_SQUARINGS && purity < 1 - TOLERANCE; turn++) {
            square.product(gram, gram);
            purity = square.trace();
            gram.mix(0, square, 1 / purity);
        }
    }

    /**
     * Every row of {@code u u^H} lies along {@code u^H}. The strongest row is used, since it has the least rounding
     * error.
     */
    private void readCombiner() {
        int strongest = 0;
        for (int row = 1; row < receivers; row++) {
            strongest = gram.real[row][row] > gram.real[strongest][strongest] ? row : strongest;
        }
        double[] real = gram.real[strongest];
        double[] imaginary = gram.imaginary[strongest];
        double first = Math.sqrt(real[0] * real[0] + imaginary[0] * imaginary[0]);
        double scale = 1 / Math.sqrt(gram.realProduct(strongest, gram, strongest));
        double phasorReal = first > 0 ? scale * real[0] / first : scale;
        double phasorImaginary = first > 0 ? -scale * imaginary[0] / first : 0;
        for (int receiver = 0; receiver < receivers; receiver++) {
            combiner.set(
                    0,
                    receiver,
                    real[receiver] * phasorReal - imaginary[receiver] * phasorImaginary,
                    real[receiver] * phasorImaginary + imaginary[receiver] * phasorReal);
        }
    }
}
