package org.stcs.estimator.paths;

import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.tile.Matrix;
import org.stcs.estimator.tile.Tile;

/** Takes the products as they stand, which serves any link. */
final class ExactDelayProducts implements DelayProducts {
    private final Responses responses;

    /** {@code diag(gains) T^H}. */
    private final Matrix weighted;

    private final Tile slopes;

    /** Complex: {@code 2 pi j} times each row's subcarrier. */
    private final float[] slopeFactors;

    private final RowMap inOrder;
    private Matrix[] residuals = {};
    private int size;
    private int start;
    private int end;

    ExactDelayProducts(Setup setup, Axes axes, Responses responses, int capacity) {
        this.responses = responses;

        weighted = new Matrix(setup.kernels(), capacity, responses.tones);
        slopes = new Tile(setup.kernels(), responses.tones);
        slopeFactors = new float[2 * responses.tones];
        for (int tone = 0; tone < responses.tones; tone++) {
            slopeFactors[2 * tone + 1] = (float) (2 * Math.PI * axes.subcarriers[tone]);
        }
        inOrder = RowMap.gathering(Math.max(capacity, responses.tones), row -> row);
    }

    @Override
    public void update(PathList paths) {
        size = paths.size();
    }

    @Override
    public void load(Matrix[] loaded, int firstColumn, int endColumn) {
        residuals = loaded;
        start = firstColumn;
        end = endColumn;
    }

    @Override
    public void project(int receiver, int index, Tile result) {
        multiply(receiver, responses.delays.tiles[index], result);
    }

    @Override
    public void projectOnSlopes(int receiver, int index, Tile result) {
        slopes.modulateFrom(responses.delays.tiles[index], inOrder, responses.tones, slopeFactors);
        multiply(receiver, slopes, result);
    }

    private void multiply(int receiver, Tile tones, Tile result) {
        result.clear(0, end - start);
        residuals[receiver].multiplyColumns(start, end, 0, responses.tones, tones, result, 0);
    }

    @Override
    public void subtract(float[] gains, int first, int endTile, Matrix target) {
        for (int index = 0; index < weighted.tiles.length; index++) {
            weighted.tiles[index].modulateFrom(responses.delaysAdjoint.tiles[index], inOrder, size, gains);
        }
        for (int index = first; index < endTile; index++) {
            weighted.multiply(-1, responses.tones, 0, size, responses.beamsAdjoint.tiles[index], target.tiles[index]);
        }
    }
}
