package org.stcs.estimator.paths;

import java.util.stream.IntStream;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.operator.ChannelWriter;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.tile.Matrix;
import org.stcs.estimator.tile.Tile;

/** Writes the channel of the paths on the output subcarriers. */
final class Synthesis {
    private static final boolean[] NONE_LEFT_OUT = {};

    /** A row for each path: its delay's phase on each output subcarrier. */
    final Matrix delays;

    /** Each path's gain, for the caller to fill: complex, shape (R, paths). */
    final float[][] gains;

    private final Axes axes;
    private final Responses responses;
    private final ChannelWriter writer;
    private final Tile weighted;
    private final RowMap pathRows;

    Synthesis(Setup setup, Axes axes, Responses responses, int capacity) {
        this.axes = axes;
        this.responses = responses;
        int antennas = setup.antennas();
        delays = new Matrix(setup.kernels(), capacity, axes.outputs.length);
        gains = new float[setup.receivers()][2 * capacity];
        writer = new ChannelWriter(
                setup,
                axes.outputs.length,
                antennas,
                IntStream.range(0, antennas).toArray(),
                null);
        weighted = new Tile(setup.kernels(), capacity);
        pathRows = RowMap.gathering(capacity, path -> path);
    }

    /** Takes on the first paths of the responses. */
    void follow(int size) {
        responses.writeDelays(axes.outputs, NONE_LEFT_OUT, size, delays);
    }

    void write(int size, double scale, float[] channel) {
        for (int receiver = 0; receiver < gains.length; receiver++) {
            for (int index = 0; index < delays.tiles.length; index++) {
                weighted.modulateFrom(delays.tiles[index], pathRows, size, gains[receiver]);
                responses.patterns.directions.radiate(weighted, size, writer.tile(receiver, index));
            }
        }
        writer.write(scale, channel);
    }
}
