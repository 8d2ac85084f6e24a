package org.stcs.estimator.operator;

import java.util.Arrays;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.link.PilotTable;
import org.stcs.estimator.tile.Plane;
import org.stcs.estimator.tile.Tile;
import org.stcs.estimator.tile.TileMatrix;

/** Any stored pilots, as matrix products. A state is the N angles, followed by the prediction of all M slots. */
final class DenseSensing extends Sensing {
    private final PilotTable table;
    private final DensePattern[] patterns;
    private final int lanes;
    private final int slotCount;
    /** For each subcarrier in rising order, or one for all. */
    private final ModeFilter[] filters;
    /** From the rows of a state to the slots' own. */
    private final RowMap predictions;
    /** From the rows of the observations to the slots' own. */
    private final RowMap scatter;

    private final RowMap modeRows;
    private final RowMap toArray;
    /** Complex: a 1 for each slot. */
    private final float[] slotOnes;

    private final boolean[] missing;
    private final Tile slots;
    private final Tile modes;
    private final Plane weights;
    private final float[] ones;
    private final float[] zeros;
    private DensePattern pattern;

    DenseSensing(Kernels kernels, LinkModel link) {
        super(kernels, link);
        table = link.table();
        patterns = DensePattern.allOf(kernels, link);
        pattern = patterns[0];
        lanes = kernels.layout().lanes();
        slotCount = link.trainingLength();
        int modeCount =
                Arrays.stream(patterns).mapToInt(own -> own.modeCount).max().orElseThrow();
        filters = new ModeFilter[pattern.modes.length];
        Arrays.setAll(filters, rank -> new ModeFilter(modeCount));
        predictions = new RowMap(slotCount);
        scatter = RowMap.gathering(slotCount, row -> row);
        modeRows = RowMap.gathering(modeCount, mode -> mode);
        toArray = RowMap.gathering(antennas, link.array()::opposite);
        slotOnes = Tile.realFactors(slotCount, 1);
        missing = new boolean[slotCount];
        slots = new Tile(kernels, slotCount);
        modes = new Tile(kernels, modeCount);
        weights = new Plane(kernels, modeCount);
        zeros = new float[lanes];
        ones = new float[lanes];
        Arrays.fill(ones, 1);
        splitAngles();
    }

    @Override
    boolean moveTo(long block) {
        DensePattern before = pattern;
        pattern = patterns[table.patternOf(block)];
        return pattern != before;
    }

    @Override
    void selectSlots(int[] selected, int count) {
        Arrays.fill(missing, true);
        for (int row = 0; row < count; row++) {
            missing[selected[row]] = false;
            predictions.from[row] = antennas + selected[row];
            predictions.to[row] = selected[row];
            scatter.to[row] = selected[row];
        }
        for (int rank = 0; rank < filters.length; rank++) {
            filters[rank].select(pattern.modes[rank], missing, pattern.coverage.visibleShare() * antennas);
        }
    }

    @Override
    boolean weighsAnglesAlike(int slot) {
        return slot == pattern.edgeSlot;
    }

    /** Lanes past the last subcarrier borrow its filter. Their matrices are zero. */
    private ModeFilter filter(int index, int lane) {
        return filters[Math.min(index * lanes + lane, filters.length - 1)];
    }

    private TileMatrix of(TileMatrix[] matrices, int index) {
        return matrices[filters.length == 1 ? 0 : index];
    }

    @Override
    public int rowsSent(int index, int lane) {
        return filter(index, lane).rowsSent();
    }

    @Override
    public double rowPower(int index, int lane) {
        return filter(index, lane).rowPower();
    }

    @Override
    public double largestGain() {
        return pattern.largestGain;
    }

    @Override
    public boolean hasOrthonormalRows() {
        return pattern.orthonormal;
    }

    @Override
    public double blindShare() {
        // Where each slot is a beam of its own, a lost slot is a beam that goes unseen.
        double lost = pattern.coverage.isBeamSweep() ? 1 - (double) observed() / slotCount : 0;
        return 1 - (1 - pattern.coverage.blindShare()) * (1 - lost);
    }

    @Override
    public Tile newState() {
        return new Tile(kernels, antennas + slotCount);
    }

    @Override
    public int[] predictionRows() {
        return predictions.from;
    }

    @Override
    public double inputScale() {
        return 1;
    }

    @Override
    public void sense(Tile tile, int index) {
        of(pattern.forward, index).multiply(tile, tile, antennas);
    }

    @Override
    public void followHop(Tile state, int index, Tile scratch) {
        sense(state, index);
    }

    @Override
    public void backProject(Tile observations, int index, Tile result) {
        slots.clear();
        slots.modulateFrom(observations, scatter, observed(), slotOnes);
        of(pattern.adjoint, index).multiply(slots, result, 0);
    }

    @Override
    public void correct(Tile state, Tile observations, int index, Correction correction, Tile result) {
        weights.clear();
        for (int lane = 0; lane < lanes; lane++) {
            filter(index, lane)
                    .writeWeights(correction.prior[lane], correction.noise, correction.step[lane], weights, lane);
        }
        slots.clear();
        slots.residualOf(observations, state, predictions, observed());
        if (pattern.orthogonal) {
            slots.weightFrom(slots, modeRows, weights, ones, zeros);
            of(pattern.adjoint, index).multiply(slots, result, 0);
        } else {
            of(pattern.toModes, index).multiply(slots, modes, 0);
            modes.weightFrom(modes, modeRows, weights, ones, zeros);
            of(pattern.fromModes, index).multiply(modes, result, 0);
        }
        result.combine(ones, state, ones);
    }

    @Override
    public double extrinsicVariance(int index, int lane, double prior, double noise) {
        return filter(index, lane).extrinsicVariance(prior, noise);
    }

    @Override
    public void toAntennas(Tile state, Tile observations, int index, Correction correction, Tile scratch, Tile result) {
        correct(state, observations, index, correction, scratch);
        result.moveFrom(scratch, toArray);
        anglesToAntennas(result);
    }

    @Override
    public Gram newGram() {
        return new DenseGram();
    }

    /** Every entry, found by sending unit vectors through the operator. */
    private final class DenseGram implements Gram {
        /** Each holds as many columns of the matrix as it has lanes. */
        private final Tile[] columns = Tile.array(kernels, kernels.layout().tilesFor(antennas), antennas);

        private final Tile state = newState();

        @Override
        public void update() {
            for (int tile = 0; tile < columns.length; tile++) {
                state.clear();
                for (int lane = 0; lane < Math.min(lanes, antennas - tile * lanes); lane++) {
                    state.set(tile * lanes + lane, lane, 1, 0);
                }
                sense(state, 0);
                slots.clear();
                slots.modulateFrom(state, predictions, observed(), slotOnes);
                pattern.adjoint[0].multiply(slots, columns[tile], 0);
            }
        }

        @Override
        public double real(int row, int column) {
            return columns[column / lanes].real(row, column % lanes);
        }

        @Override
        public double imaginary(int row, int column) {
            return columns[column / lanes].imaginary(row, column % lanes);
        }
    }
}
