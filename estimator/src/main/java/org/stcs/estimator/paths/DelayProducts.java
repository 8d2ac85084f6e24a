package org.stcs.estimator.paths;

import org.stcs.estimator.tile.Matrix;
import org.stcs.estimator.tile.Tile;

/** The two products with {@code T} of the {@link Responses}, on matrices that are kept as {@code Y^H}. */
interface DelayProducts {
    /** Takes on the paths, once the responses have. */
    void update(PathList paths);

    /** Takes the columns of each receive antenna's residual from {@code start} to {@code end - 1}, for {@link #project} and {@link #projectOnSlopes}. */
    void load(Matrix[] residuals, int start, int end);

    /** Writes {@code residual T} for one tile of paths, in a row for each symbol that was loaded, from row 0 on. */
    void project(int receiver, int index, Tile result);

    /** The same with the derivative of {@code T} by the delay. */
    void projectOnSlopes(int receiver, int index, Tile result);

    /**
     * Subtracts the paths from the tiles of symbols from {@code first} to {@code end - 1}.
     *
     * @param gains complex, shape (paths)
     */
    void subtract(float[] gains, int first, int end, Matrix target);
}
