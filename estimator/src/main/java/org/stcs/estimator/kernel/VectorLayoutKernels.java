package org.stcs.estimator.kernel;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.stcs.estimator.kernel.Lanes.COUNT;
import static org.stcs.estimator.kernel.Lanes.ORIGIN;
import static org.stcs.estimator.kernel.Lanes.ROW;
import static org.stcs.estimator.kernel.Lanes.SPECIES;

import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/** The passes between layouts, by shuffles. Rows that are not full are left to the scalar twin. */
final class VectorLayoutKernels implements LayoutKernels {
    private static final int STEPS = Integer.numberOfTrailingZeros(COUNT);

    /** For each bit of a lane's number, a vector that is 1 in the lanes that have it. */
    private static final float[] HAS_BIT = new float[STEPS * COUNT];

    private static final List<VectorShuffle<Float>> FLIP_BIT = IntStream.range(0, STEPS)
            .mapToObj(bit -> VectorShuffle.fromOp(SPECIES, lane -> lane ^ (1 << bit)))
            .toList();

    private static final VectorShuffle<Float> SWAP = FLIP_BIT.get(0);

    /** Puts the lower half of the lanes in the even places, and the upper half in the odd ones. */
    private static final VectorShuffle<Float> ZIP =
            VectorShuffle.fromOp(SPECIES, lane -> lane / 2 + lane % 2 * COUNT / 2);

    private static final VectorShuffle<Float> UNZIP =
            VectorShuffle.fromOp(SPECIES, lane -> 2 * lane % COUNT + 2 * lane / COUNT);

    static {
        for (int at = 0; at < HAS_BIT.length; at++) {
            HAS_BIT[at] = ((at % COUNT) >> (at / COUNT)) & 1;
        }
    }

    private final LayoutKernels ragged = new ScalarLayoutKernels(Lanes.LAYOUT);

    @Override
    public void transpose(float[] tile, int rows) {
        for (int bit = 0; bit < STEPS; bit++) {
            exchange(tile, rows, bit);
        }
    }

    /** Exchanges one bit of the row's number with that bit of the lane's. */
    private static void exchange(float[] tile, int rows, int bit) {
        VectorShuffle<Float> flip = FLIP_BIT.get(bit);
        VectorMask<Float> upper = fromArray(SPECIES, HAS_BIT, bit * COUNT).eq(1);
        int gap = ROW << bit;
        for (int pair = 0; pair < rows / 2 * ROW; pair += ROW) {
            int low = ORIGIN + pair + (pair & -gap);
            int high = low + gap;
            FloatVector lowRe = fromArray(SPECIES, tile, low);
            FloatVector lowIm = fromArray(SPECIES, tile, low + COUNT);
            FloatVector highRe = fromArray(SPECIES, tile, high);
            FloatVector highIm = fromArray(SPECIES, tile, high + COUNT);
            FloatVector movingRe = highRe.blend(lowRe, upper).rearrange(flip);
            FloatVector movingIm = highIm.blend(lowIm, upper).rearrange(flip);
            lowRe.blend(movingRe, upper).intoArray(tile, low);
            lowIm.blend(movingIm, upper).intoArray(tile, low + COUNT);
            movingRe.blend(highRe, upper).intoArray(tile, high);
            movingIm.blend(highIm, upper).intoArray(tile, high + COUNT);
        }
    }

    @Override
    public void split(float[] samples, int first, int count, float scale, float[] tile, int row) {
        VectorMask<Float> odd = fromArray(SPECIES, HAS_BIT, 0).eq(1);
        int whole = count - count % COUNT;
        for (int sample = 0; sample < whole; sample += COUNT) {
            FloatVector low = fromArray(SPECIES, samples, first + 2 * sample).mul(scale);
            FloatVector high =
                    fromArray(SPECIES, samples, first + 2 * sample + COUNT).mul(scale);
            FloatVector moving = high.blend(low, odd).rearrange(SWAP);
            int to = ORIGIN + (row + sample) * ROW;
            low.blend(moving, odd).rearrange(UNZIP).intoArray(tile, to);
            moving.blend(high, odd).rearrange(UNZIP).intoArray(tile, to + COUNT);
        }
        ragged.split(samples, first + 2 * whole, count - whole, scale, tile, row + whole);
    }

    @Override
    public void join(float[] tile, int[] rows, int count, float scale, float[] samples, int first, int pitch) {
        if (count < COUNT) {
            ragged.join(tile, rows, count, scale, samples, first, pitch);
        } else {
            joinWhole(tile, rows, scale, samples, first, pitch);
        }
    }

    private static void joinWhole(float[] tile, int[] rows, float scale, float[] samples, int first, int pitch) {
        VectorMask<Float> odd = fromArray(SPECIES, HAS_BIT, 0).eq(1);
        for (int i = 0; i < rows.length; i++) {
            int from = ORIGIN + rows[i] * ROW;
            FloatVector re = fromArray(SPECIES, tile, from).mul(scale).rearrange(ZIP);
            FloatVector im = fromArray(SPECIES, tile, from + COUNT).mul(scale).rearrange(ZIP);
            FloatVector moving = im.blend(re, odd).rearrange(SWAP);
            re.blend(moving, odd).intoArray(samples, first + i * pitch);
            moving.blend(im, odd).intoArray(samples, first + i * pitch + COUNT);
        }
    }
}
