package org.stcs.estimator.operator;

import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Kernels;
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
    /** Directions that get less than this share of the mean energy are not scaled up in full, since they are mostly unseen. */
    private static final double MIN_COVERAGE = 0.1;

    public final AngleGrid grid;

    /** With all slots of the block selected. */
    public final AntennaPilots pilots;

    public final Directions directions;
    public final int symbols;

    /** The distance from one slot's symbols to the next one's. */
    public final int symbolsPerSlot;

    /** Whether all directions get about the same energy from the symbols together. */
    public final boolean evenCoverage;

    /** Complex, for each point of the grid: the real factor that brings the energy there to its mean. */
    public final float[] equaliser;

    private final int lanes;

    private final boolean common;
    private final int[] allSlots;
    private final float[] untapered;

    /** The conjugate patterns, tapered for interpolation. Rows are points and lanes are symbols. */
    private final Tile[] table;

    private final Tile unit;

    private final Tile antennas;

    private final Plane energies;
    private final float[] ones;

    private boolean built;

    /** For up to that many directions at a time. */
    public BeamPatterns(Kernels kernels, LinkModel link, int capacity) {

        lanes = kernels.layout().lanes();
        pilots = new AntennaPilots(kernels, link);
        grid = new AngleGrid(kernels, link.array(), pilots.antennaRows);
        common = !link.pilots().differsBySubcarrier();
        evenCoverage = link.hasDftPilots();
        symbolsPerSlot =
                common ? 1 : kernels.layout().squared(link.subcarriers().count());
        symbols = link.trainingLength() * symbolsPerSlot;
        allSlots = IntStream.range(0, link.trainingLength()).toArray();
        directions = new Directions(kernels, grid, capacity);
        untapered = grid.weights(antenna -> 1);
        table = Tile.array(kernels, kernels.layout().tilesFor(symbols), grid.size());
        unit = new Tile(kernels, link.trainingLength());

        antennas = new Tile(kernels, link.antennas());

        energies = new Plane(kernels, grid.size());
        equaliser = Tile.realFactors(grid.size(), 1);
        ones = Tile.ones(lanes);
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
            pilots.backProject(unit, common ? 0 : index % (symbolsPerSlot / lanes), antennas);
            if (!evenCoverage) {
                grid.transform(antennas, untapered, table[index]);
                energies.addEnergy(table[index], grid.pointRows, ones);
            }
            grid.transform(antennas, directions.tapered, table[index]);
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

    /**
     * For one tile of symbols, writes a row for each of the first {@link #directions}: the conjugate of the pattern there times
     * that row of turns.
     */
    public void writeConjugate(Directions.Part part, int index, int count, Tile turns, Tile result) {
        directions.interpolate(part, table[index], count, turns, result);
    }
}
