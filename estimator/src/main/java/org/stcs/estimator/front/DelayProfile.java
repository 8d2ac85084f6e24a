package org.stcs.estimator.front;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.TileLayout;

/**
 * Compares two blocks by their power delay profiles, which neither fading nor pilots nor a carrier offset change. A
 * profile is held as its transform: the correlation between subcarriers {@code k} apart, which a delay of {@code d}
 * taps turns by {@code exp(-2 pi j d k / P)}. Noise lies at {@code k = 0} alone, and is left out.
 */
final class DelayProfile {
    private static final int NEWTON_STEPS = 3;

    private final Kernels kernels;
    private final TileLayout layout;
    private final int subcarriers;
    private final Fft fft;
    private final int[] outputRows;

    /** Read through these, a forward transform is an inverse one. */
    private final int[] inverseRows;

    private final float[] tile;
    private final float[] energies;
    private final float[] ones;
    private final double[] product;
    private final Phasors forward;

    DelayProfile(Kernels kernels, int subcarriers) {
        this.kernels = kernels;
        this.subcarriers = subcarriers;
        layout = kernels.layout();
        // Twice the length keeps the correlation from wrapping, and a power of two is quickest.
        int length = 2 * Integer.highestOneBit(2 * subcarriers - 1);
        fft = kernels.newFft(length);
        outputRows = IntStream.range(0, length).map(fft::rowOf).toArray();
        inverseRows = IntStream.range(0, length)
                .map(output -> fft.rowOf((length - output) % length))
                .toArray();
        tile = layout.newTile(layout.squared(length));
        energies = layout.newPlane(length);
        ones = new float[layout.lanes()];
        Arrays.fill(ones, 1);
        product = new double[2 * subcarriers];
        forward = new Phasors(subcarriers);
    }

    /** Writes the correlation, complex of shape (P) and of unit norm, of slots of shape (count, P) and that power. */
    void measure(float[] slots, int count, double power, double[] correlation) {
        float gain = (float) (1 / Math.sqrt(power));
        int lanes = layout.lanes();
        Arrays.fill(energies, 0);
        for (int first = 0; first < count; first += lanes) {
            Arrays.fill(tile, 0);
            for (int lane = 0; lane < Math.min(lanes, count - first); lane++) {
                kernels.layouts().split(slots, 2 * subcarriers * (first + lane), subcarriers, gain, tile, lane);
            }
            kernels.layouts().transpose(tile, layout.squared(subcarriers));
            fft.forward(tile);
            kernels.tiles().addEnergy(tile, outputRows, ones, energies);
        }
        Arrays.fill(tile, 0);
        for (int row = 0; row < outputRows.length; row++) {
            tile[layout.inTile(row, 0)] = layout.sumOfLanes(energies, layout.inPlane(row, 0));
        }
        fft.forward(tile);
        for (int part = 2; part < correlation.length; part++) {
            int lag = part / 2;
            // With this weight, a change in one tap's power does not pull on the taps beside it.
            correlation[part] =
                    tile[layout.inTile(inverseRows[lag], 0) + part % 2 * lanes] / Math.sqrt(subcarriers - lag);
        }
        normalise(correlation);
    }

    /** Moves one correlation that share of the way to a later one, from which a delay is first taken out. */
    void blend(double[] earlier, double[] later, double delay, double step) {
        forward.turn(delay / subcarriers);
        for (int lag = 1; lag < subcarriers; lag++) {
            double re = later[2 * lag] * forward.cos[lag] - later[2 * lag + 1] * forward.sin[lag];
            double im = later[2 * lag] * forward.sin[lag] + later[2 * lag + 1] * forward.cos[lag];
            earlier[2 * lag] += step * (re - earlier[2 * lag]);
            earlier[2 * lag + 1] += step * (im - earlier[2 * lag + 1]);
        }
        normalise(earlier);
    }

    private static void normalise(double[] correlation) {
        double energy = Double.MIN_NORMAL;
        for (double part : correlation) {
            energy += part * part;
        }
        double scale = 1 / Math.sqrt(energy);
        for (int part = 0; part < correlation.length; part++) {
            correlation[part] *= scale;
        }
    }

    /** The delay, in taps, that best turns the earlier correlation into the later one. */
    double delayBetween(double[] earlier, double[] later) {
        Arrays.fill(tile, 0);
        for (int lag = 1; lag < subcarriers; lag++) {
            product[2 * lag] = later[2 * lag] * earlier[2 * lag] + later[2 * lag + 1] * earlier[2 * lag + 1];
            product[2 * lag + 1] = later[2 * lag + 1] * earlier[2 * lag] - later[2 * lag] * earlier[2 * lag + 1];
            tile[layout.inTile(lag, 0)] = (float) product[2 * lag];
            tile[layout.inTile(lag, 0) + layout.lanes()] = (float) product[2 * lag + 1];
        }
        fft.forward(tile);
        int best = 0;
        for (int step = 1; step < outputRows.length; step++) {
            best = tile[layout.inTile(inverseRows[step], 0)] > tile[layout.inTile(inverseRows[best], 0)] ? step : best;
        }
        double delay = (double) best * subcarriers / outputRows.length;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            delay += newtonStep(delay);
        }
        return delay - subcarriers * Math.rint(delay / subcarriers);
    }

    /** How alike the last two profiles are, from -1 to 1, once that delay is taken out. */
    double likeness(double delay) {
        forward.turn(delay / subcarriers);
        double sum = 0;
        for (int lag = 1; lag < subcarriers; lag++) {
            sum += product[2 * lag] * forward.cos[lag] - product[2 * lag + 1] * forward.sin[lag];
        }
        return sum;
    }

    private double newtonStep(double delay) {
        forward.turn(delay / subcarriers);
        double gradient = 0;
        double curvature = 0;
        for (int lag = 1; lag < subcarriers; lag++) {
            double rate = 2 * Math.PI * lag / subcarriers;
            gradient -= rate * (product[2 * lag] * forward.sin[lag] + product[2 * lag + 1] * forward.cos[lag]);
            curvature += rate * rate * (product[2 * lag] * forward.cos[lag] - product[2 * lag + 1] * forward.sin[lag]);
        }
        return curvature > 0 ? Math.max(-0.25, Math.min(gradient / curvature, 0.25)) : 0;
    }
}
