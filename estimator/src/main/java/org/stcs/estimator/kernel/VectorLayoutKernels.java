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

    private static final VectorShuffle<Float> SWAP_PAIRS = FLIP_BIT.get(1);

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
    public void transposeInto(
            float[][] sources, int tiles, int[] from, int first, float sign, float[] target, int[] to) {
        for (int row = 0; row < COUNT; row += 4) {
            exchangeLowBits(sources, tiles, from, first + row, sign, target, to, row);
        }
        for (int bit = 2; bit < STEPS; bit++) {
            exchangeListed(target, to, tiles * COUNT, bit);
        }
    }

    /** {@link #exchange} for the two lowest bits at once, on four rows of each tile. */
    private static void exchangeLowBits(
            float[][] sources, int tiles, int[] from, int first, float sign, float[] target, int[] to, int row) {
        VectorMask<Float> odd = fromArray(SPECIES, HAS_BIT, 0).eq(1);
        VectorMask<Float> upper = fromArray(SPECIES, HAS_BIT, COUNT).eq(1);
        int from0 = ORIGIN + from[first] * ROW;
        int from1 = ORIGIN + from[first + 1] * ROW;
        int from2 = ORIGIN + from[first + 2] * ROW;
        int from3 = ORIGIN + from[first + 3] * ROW;
        for (int half = 0; half < 2 * tiles; half++) {
            float[] source = sources[half >> 1];
            int part = (half & 1) * COUNT;
            FloatVector factor = FloatVector.broadcast(SPECIES, 1 + (half & 1) * (sign - 1));
            FloatVector row0 = fromArray(SPECIES, source, from0 + part).mul(factor);
            FloatVector row1 = fromArray(SPECIES, source, from1 + part).mul(factor);
            FloatVector row2 = fromArray(SPECIES, source, from2 + part).mul(factor);
            FloatVector row3 = fromArray(SPECIES, source, from3 + part).mul(factor);
            FloatVector moving = row1.blend(row0, odd).rearrange(SWAP);
            row0 = row0.blend(moving, odd);
            row1 = moving.blend(row1, odd);
            moving = row3.blend(row2, odd).rearrange(SWAP);
            row2 = row2.blend(moving, odd);
            row3 = moving.blend(row3, odd);
            int entry = (half >> 1) * COUNT + row;
            moving = row2.blend(row0, upper).rearrange(SWAP_PAIRS);
            row0.blend(moving, upper).intoArray(target, ORIGIN + to[entry] * ROW + part);
            moving.blend(row2, upper).intoArray(target, ORIGIN + to[entry + 2] * ROW + part);
            moving = row3.blend(row1, upper).rearrange(SWAP_PAIRS);
            row1.blend(moving, upper).intoArray(target, ORIGIN + to[entry + 1] * ROW + part);
            moving.blend(row3, upper).intoArray(target, ORIGIN + to[entry + 3] * ROW + part);
        }
    }

    /** {@link #exchange}, among the rows of a list. */
    private static void exchangeListed(float[] tile, int[] rows, int count, int bit) {
        VectorShuffle<Float> flip = FLIP_BIT.get(bit);
        VectorMask<Float> upper = fromArray(SPECIES, HAS_BIT, bit * COUNT).eq(1);
        int gap = 1 << bit;
        for (int pair = 0; pair < count / 2; pair++) {
            int low = ORIGIN + rows[pair + (pair & -gap)] * ROW;
            int high = ORIGIN + rows[pair + (pair & -gap) + gap] * ROW;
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

    @Override
    public void joinAndAdd(float[] tile, int[] rows, int count, float scale, float[] samples, int first, int pitch) {
        if (count < COUNT) {
            ragged.joinAndAdd(tile, rows, count, scale, samples, first, pitch);
        } else {
            addWhole(tile, rows, scale, samples, first, pitch);
        }
    }

    private static void addWhole(float[] tile, int[] rows, float scale, float[] samples, int first, int pitch) {
        VectorMask<Float> odd = fromArray(SPECIES, HAS_BIT, 0).eq(1);
        for (int i = 0; i < rows.length; i++) {
            int from = ORIGIN + rows[i] * ROW;
            FloatVector re = fromArray(SPECIES, tile, from).mul(scale).rearrange(ZIP);
            FloatVector im = fromArray(SPECIES, tile, from + COUNT).mul(scale).rearrange(ZIP);
            FloatVector moving = im.blend(re, odd).rearrange(SWAP);
            int to = first + i * pitch;
            re.blend(moving, odd).add(fromArray(SPECIES, samples, to)).intoArray(samples, to);
            moving.blend(im, odd).add(fromArray(SPECIES, samples, to + COUNT)).intoArray(samples, to + COUNT);
        }
    }
}
