package org.stcs.estimator.operator;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.estimator.algebra.SmallMatrix;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.tile.TileMatrix;

/** One pattern of stored pilots, decomposed and laid out for tiles. Immutable, and shared by all streams of a link. */
final class DensePattern {
    /** For each subcarrier in rising order, or one for all. */
    final SlotModes[] modes;
    /** The most modes that a subcarrier has. */
    final int modeCount;
    /** Whether each slot is a mode on every subcarrier, so that the last two matrices are not needed. */
    final boolean orthogonal;

    final double largestGain;
    final boolean orthonormal;
    final Coverage coverage;

    // A, A^H, U^H and U: for each tile of subcarriers, or one for all.
    final TileMatrix[] forward;
    final TileMatrix[] adjoint;
    final TileMatrix[] toModes;
    final TileMatrix[] fromModes;

    private final int lanes;

    private DensePattern(Kernels kernels, LinkModel link, int pattern) {
        AngleMatrix source = new AngleMatrix(link);
        int slots = link.trainingLength();
        lanes = kernels.layout().lanes();
        modes = new SlotModes[source.distinctSubcarriers()];
        forward = newMatrices(kernels, slots, link.antennas());
        adjoint = newMatrices(kernels, link.antennas(), slots);
        for (int rank = 0; rank < modes.length; rank++) {
            SmallMatrix matrix = source.of(pattern, rank);
            modes[rank] = new SlotModes(matrix);
            for (int slot = 0; slot < slots; slot++) {
                for (int angle = 0; angle < link.antennas(); angle++) {
                    setPair(
                            forward,
                            adjoint,
                            rank,
                            slot,
                            angle,
                            matrix.real[slot][angle],
                            matrix.imaginary[slot][angle]);
                }
            }
        }
        orthogonal = Arrays.stream(modes).allMatch(own -> own.modes == null);
        modeCount = Arrays.stream(modes).mapToInt(own -> own.gains.length).max().orElseThrow();
        toModes = newMatrices(kernels, orthogonal ? 0 : modeCount, slots);
        fromModes = newMatrices(kernels, slots, orthogonal ? 0 : modeCount);
        for (int rank = 0; rank < modes.length && !orthogonal; rank++) {
            setModes(rank, slots);
        }
        double[] gains = Arrays.stream(modes)
                .flatMapToDouble(own -> Arrays.stream(own.gains))
                .toArray();
        largestGain = Math.max(Arrays.stream(gains).max().orElseThrow(), Float.MIN_NORMAL);
        orthonormal = orthogonal && Arrays.stream(gains).allMatch(gain -> gain == 0 || Math.abs(gain - 1) < 1e-4);
        coverage = Coverage.of(link, pattern);
    }

    static DensePattern[] allOf(Kernels kernels, LinkModel link) {
        return link.shared(
                DensePattern[].class,
                "dense patterns " + kernels.name(),
                () -> IntStream.range(0, link.table().patterns())
                        .mapToObj(pattern -> new DensePattern(kernels, link, pattern))
                        .toArray(DensePattern[]::new));
    }

    private TileMatrix[] newMatrices(Kernels kernels, int rows, int columns) {
        TileMatrix[] matrices = new TileMatrix[kernels.layout().tilesFor(modes.length)];
        Arrays.setAll(matrices, tile -> new TileMatrix(kernels, rows, columns, modes.length > 1));
        return matrices;
    }

    private void setModes(int rank, int slots) {
        SlotModes own = modes[rank];
        for (int slot = 0; slot < slots; slot++) {
            for (int mode = 0; mode < own.gains.length; mode++) {
                setPair(fromModes, toModes, rank, slot, mode, own.real(slot, mode), own.imaginary(slot, mode));
            }
        }
    }

    private void setPair(
            TileMatrix[] matrix, TileMatrix[] itsAdjoint, int rank, int row, int column, double re, double im) {
        matrix[rank / lanes].set(row, column, rank % lanes, re, im);
        itsAdjoint[rank / lanes].set(column, row, rank % lanes, re, -im);
    }
}
