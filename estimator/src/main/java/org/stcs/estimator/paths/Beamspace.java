package org.stcs.estimator.paths;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.PathKernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.kernel.TileKernels;
import org.stcs.estimator.link.AntennaArray;
import org.stcs.estimator.operator.AntennaPilots;
import org.stcs.estimator.operator.ArrayFft;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.tile.Tile;

/**
 * The pilots' view of an angle grid that is twice as fine as the array resolves, lane by lane. Coefficients {@code x}
 * give the antennas {@code g = T x}, where T is the first antennas of a unitary inverse DFT of the whole grid, and the
 * slots {@code X g}. Independent coefficients of variance {@code S} so give a channel whose angular spectrum is S.
 */
final class Beamspace {
    final int antennas;

    /** The grid's size. */
    final int angles;

    private final Kernels kernels;
    private final TileKernels tiles;
    private final PathKernels paths;
    private final Fft fine;
    private final AntennaPilots pilots;

    private final RowMap fineToAntennas;
    private final RowMap antennasToFine;
    private final RowMap arrayToFine;
    private final RowMap sortFine;

    /** Each antenna's gain with the fine transform's scale; its conjugate; its inverse under a taper. */
    private final float[] gains;

    private final float[] conjugateGains;
    private final float[] taperedInverses;

    /** For each dimension of the array, each angle's neighbours on either side. */
    private final int[][] neighbours;

    private final float[] fineScratch;
    private final Tile scratch;
    private final Tile slotTile;

    private final float[] planeScratch;
    private final double meanTaperPower;

    Beamspace(Setup setup, AntennaPilots pilots) {
        kernels = setup.kernels();
        AntennaArray layout = setup.link().array();
        this.pilots = pilots;
        tiles = kernels.tiles();
        paths = kernels.paths();

        antennas = layout.antennas();
        int rows = layout.rows() == 1 ? 1 : 2 * layout.rows();
        int columns = 2 * layout.columns();
        angles = rows * columns;
        fine = ArrayFft.of(kernels, AntennaArray.line(angles).withShape(rows, columns));
        IntUnaryOperator place = antenna -> antenna / layout.columns() * columns + antenna % layout.columns();
        fineToAntennas = map(antennas, antenna -> fine.rowOf(place.applyAsInt(antenna)), antenna -> antenna);
        antennasToFine = map(antennas, antenna -> antenna, place);
        arrayToFine = map(antennas, antenna -> pilots.antennaRows[antenna], place);
        sortFine = map(angles, fine::rowOf, angle -> angle);
        gains = new float[2 * antennas];
        conjugateGains = new float[2 * antennas];
        taperedInverses = new float[2 * antennas];

        meanTaperPower = setFactors(layout);
        neighbours = neighbours(rows, columns);
        fineScratch = kernels.layout().newTile(angles);
        scratch = new Tile(kernels, antennas);
        slotTile = new Tile(kernels, setup.trainingLength());

        planeScratch = kernels.layout().newPlane(angles);
    }

    private static RowMap map(int size, IntUnaryOperator from, IntUnaryOperator to) {
        RowMap map = new RowMap(size);
        Arrays.setAll(map.from, from);
        Arrays.setAll(map.to, to);
        return map;
    }

    private static int[][] neighbours(int rows, int columns) {
        int size = rows * columns;
        return IntStream.range(0, rows == 1 ? 2 : 4)
                .mapToObj(side -> IntStream.range(0, size)
                        .map(angle -> {
                            int step = side % 2 == 0 ? -1 : 1;
                            return side < 2
                                    ? angle / columns * columns + Math.floorMod(angle + step, columns)
                                    : Math.floorMod(angle + step * columns, size);
                        })
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Returns the taper's mean power. */
    private double setFactors(AntennaArray layout) {
        float[] given = layout.relativeGains();
        double taperPower = 0;
        for (int antenna = 0; antenna < antennas; antenna++) {
            double re = given[2 * antenna];
            double im = given[2 * antenna + 1];
            double taper = taper(antenna / layout.columns(), layout.rows())
                    * taper(antenna % layout.columns(), layout.columns());
            taperPower += taper * taper / antennas;
            gains[2 * antenna] = (float) (re / Math.sqrt(angles));
            gains[2 * antenna + 1] = (float) (im / Math.sqrt(angles));
            conjugateGains[2 * antenna] = gains[2 * antenna];
            conjugateGains[2 * antenna + 1] = -gains[2 * antenna + 1];
            taperedInverses[2 * antenna] = (float) (taper * gains[2 * antenna] / (re * re + im * im));
            taperedInverses[2 * antenna + 1] = (float) (-taper * gains[2 * antenna + 1] / (re * re + im * im));
        }
        return taperPower;
    }

    /** Falls to zero over the outer 15% at either end, so that a strong cluster does not leak over the whole spectrum. */
    private static double taper(int antenna, int size) {
        double rise = StrictMath.sin(Math.PI
                / 2
                * Math.min((Math.min(antenna, size - 1 - antenna) + 0.5) / (0.15 * size), 1));
        return rise * rise;
    }

    float[] newCoefficients() {
        return kernels.layout().newTile(angles);
    }

    /** {@code g = T x}, with the antennas' gains. */
    void toAntennas(float[] coefficients, float[] target) {
        System.arraycopy(coefficients, 0, fineScratch, 0, coefficients.length);
        fine.inverse(fineScratch);
        tiles.modulate(fineScratch, fineToAntennas, antennas, gains, target);
    }

    /** {@code X T x}. */
    void toSlots(float[] coefficients, int rows, float[] slots) {
        toAntennas(coefficients, scratch.values);
        pilots.observe(scratch, 0, rows, slotTile);
        System.arraycopy(slotTile.values, 0, slots, 0, kernels.layout().inTile(rows, 0));
    }

    /** The adjoint of {@link #toSlots}. */
    void fromSlots(float[] slots, int rows, float[] coefficients) {
        int end = kernels.layout().inTile(rows, 0);
        System.arraycopy(slots, 0, slotTile.values, 0, end);
        Arrays.fill(slotTile.values, end, slotTile.values.length, 0);
        pilots.backProject(slotTile, 0, scratch);
        analyse(scratch.values, arrayToFine, conjugateGains, coefficients);
    }

    /** The adjoint of {@link #toAntennas}, which without gains is also its smallest inverse. */
    void fromAntennas(float[] antennaTile, float[] coefficients) {
        analyse(antennaTile, antennasToFine, conjugateGains, coefficients);
    }

    /** Coefficients whose power, times the factor returned, is the periodogram of a channel on the antennas. */
    double periodogram(float[] antennaTile, float[] coefficients) {
        analyse(antennaTile, antennasToFine, taperedInverses, coefficients);
        return oversampling() / meanTaperPower;
    }

    private void analyse(float[] antennaTile, RowMap rows, float[] factors, float[] coefficients) {
        Arrays.fill(fineScratch, 0);
        tiles.modulate(antennaTile, rows, antennas, factors, fineScratch);
        fine.forward(fineScratch);
        tiles.move(fineScratch, sortFine, coefficients);
    }

    double oversampling() {
        return (double) angles / antennas;
    }

    /** Smooths a plane over the angles, in place, with a kernel whose variance is that many grid steps squared. */
    void smooth(float[] plane, int variance) {
        int dimensions = neighbours.length / 2;
        for (int pass = 0; pass < variance; pass++) {
            int side = 2 * (pass % dimensions);
            paths.smooth(plane, neighbours[side], neighbours[side + 1], planeScratch);
            paths.smooth(planeScratch, neighbours[side], neighbours[side + 1], plane);
        }
    }
}
