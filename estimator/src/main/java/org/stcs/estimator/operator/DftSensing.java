package org.stcs.estimator.operator;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.link.PilotPattern;
import org.stcs.estimator.tile.Tile;

/**
 * DFT-RP, {@code A = S F R}, as an FFT and tables of rows. A state is the whole spectrum {@code F R x}, of which
 * {@code A x} is a subset of rows. Neither the permutation {@code R} nor the selection {@code S} moves any data: the
 * passes on either side of the FFT read through the tables. These also negate the index before each inverse FFT, so that
 * the forward one can stand in for it. A calibration, or pilots that differ by subcarrier, put one more step between
 * {@code R} and the angles.
 */
final class DftSensing extends Sensing {
    private final PilotPattern pattern;
    private final Fft fft;
    private final float unitary;
    /** Angles, from the rows of the previous block's pilots to the rows of this block's. */
    private final RowMap hop;
    /** Frequencies, the observed ones first: from their rows after a forward FFT, to those before an inverse one. */
    private final RowMap frequencies;
    /** From the rows of the observations to those before an inverse FFT. */
    private final RowMap scatter;

    private final RowMap toArray;
    private final @Nullable Calibration calibration;
    private final @Nullable SubcarrierPermutation bySubcarrier;
    private final boolean[] listed;
    private final float[] weights;
    /** Complex, shape (M): the unitary scale for each slot. */
    private final float[] slotScales;

    DftSensing(Kernels kernels, LinkModel link) {
        super(kernels, link);
        pattern = link.newPattern();
        fft = kernels.newFft(antennas);
        unitary = (float) (1 / Math.sqrt(antennas));
        hop = new RowMap(antennas);
        frequencies = new RowMap(antennas);
        scatter = new RowMap(link.trainingLength());
        Arrays.setAll(scatter.from, row -> row);
        toArray = new RowMap(antennas);
        Arrays.setAll(toArray.to, link.array()::opposite);
        calibration = link.array().calibration().isPresent() ? new Calibration(kernels, array, link.array()) : null;
        bySubcarrier = link.pilots().differsBySubcarrier() ? new SubcarrierPermutation(kernels, link) : null;
        listed = new boolean[antennas];
        weights = new float[kernels.layout().lanes()];
        slotScales = Tile.realFactors(link.trainingLength(), unitary);
        mapAngles();
    }

    @Override
    boolean moveTo(long block) {
        boolean hopped = pattern.moveTo(block);
        if (hopped) {
            System.arraycopy(angles.from, 0, hop.from, 0, antennas);
            mapAngles();
            System.arraycopy(angles.to, 0, hop.to, 0, antennas);
        }
        return hopped;
    }

    private void mapAngles() {
        for (int position = 0; position < antennas; position++) {
            angles.from[pattern.angleAt(position)] = fft.rowOf(position);
            angles.to[pattern.angleAt(position)] = position;
        }
        System.arraycopy(angles.from, 0, toArray.from, 0, antennas);
        splitAngles();
    }

    @Override
    void selectSlots(int[] slots, int count) {
        Arrays.fill(listed, false);
        for (int row = 0; row < count; row++) {
            list(row, pattern.rowOf(slots[row]));
        }
        int entry = count;
        for (int frequency = 0; frequency < antennas; frequency++) {
            if (!listed[frequency]) {
                list(entry++, frequency);
            }
        }
        System.arraycopy(frequencies.to, 0, scatter.to, 0, count);
    }

    @Override
    boolean weighsAnglesAlike(int slot) {
        return pattern.rowOf(slot) == 0;
    }

    private void list(int entry, int frequency) {
        frequencies.from[entry] = fft.rowOf(frequency);
        frequencies.to[entry] = frequency == 0 ? 0 : antennas - frequency;
        listed[frequency] = true;
    }

    @Override
    public int rowsSent(int index, int lane) {
        return observed();
    }

    @Override
    public double rowPower(int index, int lane) {
        return 1;
    }

    @Override
    public double largestGain() {
        return 1;
    }

    @Override
    public boolean hasOrthonormalRows() {
        return true;
    }

    @Override
    public double blindShare() {
        return 0;
    }

    @Override
    public Tile newState() {
        return new Tile(kernels, antennas);
    }

    @Override
    public int[] predictionRows() {
        return frequencies.from;
    }

    @Override
    public double inputScale() {
        return unitary;
    }

    @Override
    public void sense(Tile tile, int index) {
        if (calibration != null) {
            calibration.apply(tile, angles.to);
        }
        if (bySubcarrier != null) {
            bySubcarrier.toPilots(tile, index, angles.to);
        }
        tile.transform(fft);
    }

    @Override
    public void followHop(Tile state, int index, Tile scratch) {
        scratch.moveFrom(state, frequencies);
        scratch.transform(fft);
        state.moveFrom(scratch, hop);
        state.transform(fft);
    }

    @Override
    public void backProject(Tile observations, int index, Tile result) {
        result.clear();
        result.modulateFrom(observations, scatter, observed(), slotScales);
        toSeenAngles(result, index);
        removeCalibration(result);
    }

    /** With orthonormal rows, {@code W = (N / M) A^H} whatever the variances are. */
    @Override
    public void correct(Tile state, Tile observations, int index, Correction correction, Tile result) {
        correctSeenAngles(state, observations, index, correction, result);
        removeCalibration(result);
    }

    @Override
    public double extrinsicVariance(int index, int lane, double prior, double noise) {
        return (undersampling() - 1) * prior + undersampling() * noise;
    }

    @Override
    public void toAntennas(Tile state, Tile observations, int index, Correction correction, Tile scratch, Tile result) {
        correctSeenAngles(state, observations, index, correction, scratch);
        result.moveFrom(scratch, toArray);
        result.transform(array);
    }

    private void correctSeenAngles(Tile state, Tile observations, int index, Correction correction, Tile result) {
        double undersampling = undersampling();
        for (int lane = 0; lane < weights.length; lane++) {
            weights[lane] = (float) (undersampling * correction.step[lane]);
        }
        result.correctFrom(state, observations, frequencies, observed(), weights, unitary);
        toSeenAngles(result, index);
    }

    private void toSeenAngles(Tile tile, int index) {
        tile.transform(fft);
        if (bySubcarrier != null) {
            bySubcarrier.fromPilots(tile, index, angles.from);
        }
    }

    private void removeCalibration(Tile tile) {
        if (calibration != null) {
            calibration.remove(tile, angles.from);
        }
    }

    private double undersampling() {
        return (double) antennas / observed();
    }

    @Override
    public Gram newGram() {
        return new CirculantGram();
    }

    /** An entry depends only on the distance between the two angles' columns of {@code F}, so N values hold them all. */
    private final class CirculantGram implements Gram {
        private final DoubleFFT_1D transform = new DoubleFFT_1D(antennas);
        /** Complex, for the distances from {@code -N} to {@code N - 1}. */
        private final double[] byDistance = new double[4 * antennas];

        @Override
        public void update() {
            Arrays.fill(byDistance, 0);
            for (int row = 0; row < observed(); row++) {
                byDistance[2 * frequencies.to[row]] = 1.0 / antennas;
            }
            transform.complexForward(byDistance);
            System.arraycopy(byDistance, 0, byDistance, 2 * antennas, 2 * antennas);
        }

        @Override
        public double real(int row, int column) {
            return byDistance[at(row, column)];
        }

        @Override
        public double imaginary(int row, int column) {
            return byDistance[at(row, column) + 1];
        }

        private int at(int row, int column) {
            return 2 * (angles.to[row] - angles.to[column] + antennas);
        }
    }
}
