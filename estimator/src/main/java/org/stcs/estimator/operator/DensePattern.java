package org.stcs.estimator.operator;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stcs.estimator.algebra.SmallMatrix;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.tile.TileMatrix;

/** One pattern of stored pilots, decomposed and laid out for tiles. Immutable, and shared by all streams of a link. */
final class DensePattern {
    /** A pilot weighs the angles alike if their mean holds this share of its energy. */
    private static final double ALIKE = 0.9;

    /** For each subcarrier in rising order, or one for all. */
    final SlotModes[] modes;
    /** The most modes that a subcarrier has. */
    final int modeCount;
    /** Whether each slot is a mode on every subcarrier, so that the last two matrices are not needed. */
    final boolean orthogonal;

    final double largestGain;
    final boolean orthonormal;
    final Coverage coverage;

    /** The slot that gives {@link Sensing#edgeRow}, or -1. The lowest subcarrier stands for all. */
    final int edgeSlot;

    // A, A^H, U^H and A^H U: for each tile of subcarriers, or one for all.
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
            setPilots(rank, matrix);
        }
        orthogonal = Arrays.stream(modes).allMatch(own -> own.modes == null);
        modeCount = Arrays.stream(modes).mapToInt(own -> own.gains.length).max().orElseThrow();
        toModes = newMatrices(kernels, orthogonal ? 0 : modeCount, slots);
        fromModes = newMatrices(kernels, link.antennas(), orthogonal ? 0 : modeCount);
        for (int rank = 0; rank < modes.length && !orthogonal; rank++) {
            setModes(rank, source.of(pattern, rank));
        }
        double[] gains = Arrays.stream(modes)
                .flatMapToDouble(own -> Arrays.stream(own.gains))
                .toArray();
        largestGain = Math.max(Arrays.stream(gains).max().orElseThrow(), Float.MIN_NORMAL);
        orthonormal = orthogonal && Arrays.stream(gains).allMatch(gain -> gain == 0 || Math.abs(gain - 1) < 1e-4);
        coverage = Coverage.of(link, pattern);
        SmallMatrix lowest = source.of(pattern, 0);
        edgeSlot = IntStream.range(0, slots)
                .filter(slot -> weighsAnglesAlike(lowest, slot))
                .findFirst()
                .orElse(-1);
    }

    static DensePattern[] allOf(Kernels kernels, LinkModel link) {
        return link.shared(
                DensePattern[].class,
                "dense patterns " + kernels.name(),
                () -> IntStream.range(0, link.table().patterns())
                        .mapToObj(pattern -> new DensePattern(kernels, link, pattern))
                        .toArray(DensePattern[]::new));
    }

    private static boolean weighsAnglesAlike(SmallMatrix matrix, int slot) {
        double re = Arrays.stream(matrix.real[slot]).sum();
        double im = Arrays.stream(matrix.imaginary[slot]).sum();
        double energy = DoubleStream.concat(Arrays.stream(matrix.real[slot]), Arrays.stream(matrix.imaginary[slot]))
                .map(part -> part * part)
                .sum();
        return re * re + im * im > ALIKE * matrix.columns() * energy;
    }

    private TileMatrix[] newMatrices(Kernels kernels, int rows, int columns) {
        TileMatrix[] matrices = new TileMatrix[kernels.layout().tilesFor(modes.length)];
        Arrays.setAll(matrices, tile -> new TileMatrix(kernels, rows, columns, modes.length > 1));
        return matrices;
    }

    private void setPilots(int rank, SmallMatrix matrix) {
        for (int slot = 0; slot < matrix.rows(); slot++) {
            for (int angle = 0; angle < matrix.columns(); angle++) {
                double re = matrix.real[slot][angle];
                double im = matrix.imaginary[slot][angle];
                forward[rank / lanes].set(slot, angle, rank % lanes, re, im);
                adjoint[rank / lanes].set(angle, slot, rank % lanes, re, -im);
            }
        }
    }

    private void setModes(int rank, SmallMatrix matrix) {
        SlotModes own = modes[rank];
        SmallMatrix measured = new SmallMatrix(own.gains.length, matrix.columns());
        for (int mode = 0; mode < own.gains.length; mode++) {
            for (int slot = 0; slot < matrix.rows(); slot++) {
                double re = own.real(slot, mode);
                double im = -own.imaginary(slot, mode);
                toModes[rank / lanes].set(mode, slot, rank % lanes, re, im);
                measured.addToRow(mode, re, im, matrix, slot);
            }
            for (int angle = 0; angle < matrix.columns(); angle++) {
                fromModes[rank / lanes].set(
                        angle, mode, rank % lanes, measured.real[mode][angle], -measured.imaginary[mode][angle]);
            }
        }
    }
}
