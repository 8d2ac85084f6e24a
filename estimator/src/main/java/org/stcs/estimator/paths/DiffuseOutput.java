package org.stcs.estimator.paths;

import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.LayoutKernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.tile.Matrix;
import org.stcs.estimator.tile.Tile;

/** Adds the diffuse part to a channel: the residual at some delays, correlated with the pilots, each with a weight. */
final class DiffuseOutput {
    private final LayoutKernels layouts;
    private final Axes axes;
    private final AntennasFirst projection;
    private final int lanes;
    private final int antennas;
    private final int receivers;

    /** For each delay in use: its row in the back projection, its value, and its weight. */
    private final RowMap rows;

    private final float[] delays;
    private final float[] weights;
    private int count;

    /** A row for each of those delays: the conjugate of its phase on each output subcarrier. */
    private final Matrix phases;

    private final Tile weighted;

    /** A row for each output subcarrier. */
    private final Tile sum;

    private final int[] outputRows;
    private final float[] ones;
    private final float[] outputs;

    DiffuseOutput(Setup setup, Axes axes, AntennasFirst projection) {
        Kernels kernels = setup.kernels();
        layouts = kernels.layouts();
        this.axes = axes;
        this.projection = projection;
        lanes = kernels.layout().lanes();
        antennas = setup.antennas();
        receivers = setup.receivers();
        rows = RowMap.gathering(axes.delayBins, bin -> bin);
        delays = new float[axes.delayBins];
        weights = new float[2 * axes.delayBins];
        phases = new Matrix(kernels, axes.delayBins, axes.outputs.length);
        weighted = new Tile(kernels, axes.delayBins);
        sum = new Tile(kernels, axes.outputs.length);
        outputRows = IntStream.range(0, axes.outputs.length).toArray();
        ones = Tile.ones(lanes);
        outputs = new float[lanes];
    }

    void clear() {
        count = 0;
    }

    /** Gives a bin of delay a complex weight. */
    void use(int bin, double real, double imaginary) {
        double delay = (double) bin / axes.delayBins;
        rows.from[count] = projection.rowOf(bin);
        delays[count] = (float) (delay - Math.floor(delay - axes.earliestDelay));
        weights[2 * count] = (float) real;
        weights[2 * count + 1] = (float) imaginary;
        count++;
    }

    /** Takes the residual as it is now, at that Doppler shift. */
    void add(double doppler, double scale, float[] channel) {
        if (count == 0) {
            return;
        }
        for (int index = 0; index < phases.tiles.length; index++) {
            for (int lane = 0; lane < lanes; lane++) {
                outputs[lane] = axes.outputs[Math.min(index * lanes + lane, outputRows.length - 1)];
            }
            phases.tiles[index].setPhasors(ones, outputs, delays, count);
        }
        projection.load();
        for (int receiver = 0; receiver < receivers; receiver++) {
            projection.select(receiver, doppler);
            for (int first = 0; first < antennas; first += lanes) {
                weighted.modulateFrom(projection.byDelay.tiles[first / lanes], rows, count, weights);
                sum.clear();
                phases.multiply(1, outputRows.length, 0, count, weighted, sum);
                int to = 2 * (receiver * outputRows.length * antennas + first);
                layouts.joinAndAdd(
                        sum.values,
                        outputRows,
                        Math.min(lanes, antennas - first),
                        (float) scale,
                        channel,
                        to,
                        2 * antennas);
            }
        }
    }
}
