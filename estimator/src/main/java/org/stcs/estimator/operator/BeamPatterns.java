package org.stcs.estimator.operator;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.tile.Plane;
import org.stcs.estimator.tile.Tile;

/**
 * What each training symbol radiates in any direction, on or off the grid: {@code sum_n X[n] calibration[n] steering[n]}.
 * The patterns are kept on an {@link AngleGrid} and interpolated, so a direction costs a few products for each symbol
 * rather than N.
 *
 * <p>With the same pilots on all subcarriers a <em>symbol</em> is a slot. Otherwise it is a slot and a subcarrier, and each
 * slot's subcarriers are padded with silent ones to fill whole tiles.
 */
public final class BeamPatterns {
    /** What {@link #write} can give. */
    public enum Part {
        PATTERN,
        DERIVATIVE_BY_ROW_STEP,
        DERIVATIVE_BY_COLUMN_STEP
    }

    /** Directions that get less than this share of the mean energy are not scaled up in full, since they are mostly unseen. */
    private static final double MIN_COVERAGE = 0.1;

    public final AngleGrid grid;
    public final int symbols;

    /** The distance from one slot's symbols to the next one's. */
    public final int symbolsPerSlot;

    /** Whether all directions get about the same energy from the symbols together. */
    public final boolean evenCoverage;

    /** Complex, for each point of the grid: the real factor that brings the energy there to its mean. */
    public final float[] equaliser;

    private final Kernels kernels;
    private final int lanes;
    private final AntennaPilots pilots;
    private final boolean common;
    private final int[] allSlots;
    private final GridKernel down;
    private final GridKernel across;
    private final float[] tapered;
    private final float[] untapered;

    /** The conjugate patterns, tapered for interpolation. Rows are points and lanes are symbols. */
    private final Tile[] table;

    private final Tile unit;
    private final Tile backProjected;
    private final Tile antennas;
    private final RowMap antennaOrder;
    private final Plane energies;
    private final float[] ones;
    private final int[] tapRows;
    private final float[][] tapWeights;
    private boolean built;

    public BeamPatterns(Kernels kernels, LinkModel link) {
        this.kernels = kernels;
        lanes = kernels.layout().lanes();
        grid = new AngleGrid(kernels, link.array());
        pilots = new AntennaPilots(kernels, link);
        common = !link.pilots().differsBySubcarrier();
        evenCoverage = link.hasDftPilots();
        symbolsPerSlot =
                common ? 1 : kernels.layout().squared(link.subcarriers().count());
        symbols = link.trainingLength() * symbolsPerSlot;
        allSlots = IntStream.range(0, link.trainingLength()).toArray();
        down = new GridKernel(grid.rows);
        across = new GridKernel(grid.columns);
        tapered = grid.weights(antenna -> down.taper(grid.rowOf(antenna)) * across.taper(grid.columnOf(antenna)));
        untapered = grid.weights(antenna -> 1);
        table = Tile.array(kernels, kernels.layout().tilesFor(symbols), grid.size());
        unit = new Tile(kernels, link.trainingLength());
        backProjected = new Tile(kernels, link.antennas());
        antennas = new Tile(kernels, link.antennas());
        antennaOrder = RowMap.gathering(link.antennas(), antenna -> pilots.antennaRows[antenna]);
        energies = new Plane(kernels, grid.size());
        equaliser = Tile.realFactors(grid.size(), 1);
        ones = new float[lanes];
        Arrays.fill(ones, 1);
        tapRows = new int[lanes * down.taps * across.taps];
        tapWeights = new float[Part.values().length][tapRows.length];
    }

    /** Takes on the pilots of a block, with all its slots. */
    public void select(long block) {
        if (!pilots.select(block, allSlots, allSlots.length) && built) {
            return;
        }
        built = true;
        energies.clear();
        for (int index = 0; index < table.length; index++) {
            unit.clear();
            for (int symbol = index * lanes; symbol < Math.min((index + 1) * lanes, symbols); symbol++) {
                unit.set(symbol / symbolsPerSlot, symbol % lanes, 1, 0);
            }
            backProject(unit, common ? 0 : index % (symbolsPerSlot / lanes), antennas);
            if (!evenCoverage) {
                grid.transform(antennas, untapered, table[index]);
                energies.addEnergy(table[index], grid.pointRows, ones);
            }
            grid.transform(antennas, tapered, table[index]);
        }
        if (!evenCoverage) {
            measureCoverage();
        }
    }

    private void measureCoverage() {
        double mean = Double.MIN_NORMAL;
        for (int point = 0; point < grid.size(); point++) {
            mean += (double) energies.sumOfRow(point) / grid.size();
        }
        for (int point = 0; point < grid.size(); point++) {
            equaliser[2 * point] = (float) (1 / Math.sqrt(Math.max(energies.sumOfRow(point) / mean, MIN_COVERAGE)));
        }
    }

    /** {@code X^H y} for the tile of subcarriers of that index, from all slots to the antennas in their order. */
    public void backProject(Tile slots, int index, Tile result) {
        pilots.backProject(slots, index, backProjected);
        result.moveFrom(backProjected, antennaOrder);
    }

    /** Gives one lane its direction. */
    public void aim(int lane, int polarisation, double rowStep, double columnStep) {
        int firstRow = down.aimAt(rowStep);
        int firstColumn = across.aimAt(columnStep);
        int tap = lane * down.taps * across.taps;
        for (int row = 0; row < down.taps; row++) {
            for (int column = 0; column < across.taps; column++, tap++) {
                tapRows[tap] = grid.pointRows[grid.point(polarisation, firstRow + row, firstColumn + column)];
                tapWeights[0][tap] = (float) (down.weights[row] * across.weights[column]);
                tapWeights[1][tap] = (float) (down.slopes[row] * across.weights[column]);
                tapWeights[2][tap] = (float) (down.weights[row] * across.slopes[column]);
            }
        }
    }

    /** Writes a row for each symbol, in the directions of the lanes. The tile's rows must fill whole squares. */
    @SuppressWarnings("EnumOrdinal") // The positions never leave this class.
    public void write(Part part, Tile result) {
        for (int index = 0; index < table.length; index++) {
            kernels.paths()
                    .interpolateConjugate(
                            table[index].values, tapRows, tapWeights[part.ordinal()], result.values, index * lanes);
        }
        result.transposeSquares(table.length * lanes);
    }
}
