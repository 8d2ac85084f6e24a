package org.stcs.estimator.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static org.stcs.estimator.kernel.Lanes.COUNT;
import static org.stcs.estimator.kernel.Lanes.ORIGIN;
import static org.stcs.estimator.kernel.Lanes.ROW;
import static org.stcs.estimator.kernel.Lanes.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;

/** The path passes, on all lanes at once. */
final class VectorPathKernels implements PathKernels {
    /** Rows of a product that are computed together. Their eight running sums hide the latency of a multiply-add. */
    private static final int BLOCK = 4;

    /** Adding this and taking it away again rounds a float below 2^22 to a whole number. */
    private static final float ROUNDING = 0x1.8p23f;

    private static final VectorShuffle<Float> LANE_BEFORE =
            VectorShuffle.fromOp(SPECIES, lane -> Math.max(lane - 1, 0));
    private static final VectorShuffle<Float> LANE_AFTER =
            VectorShuffle.fromOp(SPECIES, lane -> Math.min(lane + 1, COUNT - 1));

    @Override
    public void addProduct(float[] left, float[] right, Product product, float[] target) {
        int done = 0;
        for (; done + BLOCK <= product.count; done += BLOCK) {
            addFourRows(left, right, product, done, target);
        }
        for (; done < product.count; done++) {
            addRow(left, right, product, done, target);
        }
    }

    private static void addFourRows(float[] left, float[] right, Product product, int done, float[] target) {
        FloatVector re0 = zero(SPECIES);
        FloatVector im0 = re0;
        FloatVector re1 = re0;
        FloatVector im1 = re0;
        FloatVector re2 = re0;
        FloatVector im2 = re0;
        FloatVector re3 = re0;
        FloatVector im3 = re0;
        int lane = product.lane + done;
        for (int at = ORIGIN + product.start * ROW, end = ORIGIN + product.end * ROW; at < end; at += ROW) {
            FloatVector re = fromArray(SPECIES, right, at);
            FloatVector im = fromArray(SPECIES, right, at + COUNT);
            FloatVector minusRe = re.neg();
            FloatVector real = broadcast(SPECIES, left[at + lane]);
            FloatVector imaginary = broadcast(SPECIES, left[at + lane + COUNT]);
            re0 = imaginary.fma(im, real.fma(re, re0));
            im0 = imaginary.fma(minusRe, real.fma(im, im0));
            real = broadcast(SPECIES, left[at + lane + 1]);
            imaginary = broadcast(SPECIES, left[at + lane + COUNT + 1]);
            re1 = imaginary.fma(im, real.fma(re, re1));
            im1 = imaginary.fma(minusRe, real.fma(im, im1));
            real = broadcast(SPECIES, left[at + lane + 2]);
            imaginary = broadcast(SPECIES, left[at + lane + COUNT + 2]);
            re2 = imaginary.fma(im, real.fma(re, re2));
            im2 = imaginary.fma(minusRe, real.fma(im, im2));
            real = broadcast(SPECIES, left[at + lane + 3]);
            imaginary = broadcast(SPECIES, left[at + lane + COUNT + 3]);
            re3 = imaginary.fma(im, real.fma(re, re3));
            im3 = imaginary.fma(minusRe, real.fma(im, im3));
        }
        FloatVector factor = broadcast(SPECIES, product.factor);
        int to = ORIGIN + (product.row + done) * ROW;
        re0.fma(factor, fromArray(SPECIES, target, to)).intoArray(target, to);
        im0.fma(factor, fromArray(SPECIES, target, to + COUNT)).intoArray(target, to + COUNT);
        re1.fma(factor, fromArray(SPECIES, target, to + 2 * COUNT)).intoArray(target, to + 2 * COUNT);
        im1.fma(factor, fromArray(SPECIES, target, to + 3 * COUNT)).intoArray(target, to + 3 * COUNT);
        re2.fma(factor, fromArray(SPECIES, target, to + 4 * COUNT)).intoArray(target, to + 4 * COUNT);
        im2.fma(factor, fromArray(SPECIES, target, to + 5 * COUNT)).intoArray(target, to + 5 * COUNT);
        re3.fma(factor, fromArray(SPECIES, target, to + 6 * COUNT)).intoArray(target, to + 6 * COUNT);
        im3.fma(factor, fromArray(SPECIES, target, to + 7 * COUNT)).intoArray(target, to + 7 * COUNT);
    }

    private static void addRow(float[] left, float[] right, Product product, int done, float[] target) {
        FloatVector reRe = zero(SPECIES);
        FloatVector reIm = reRe;
        FloatVector imRe = reRe;
        FloatVector imIm = reRe;
        int lane = product.lane + done;
        for (int at = ORIGIN + product.start * ROW, end = ORIGIN + product.end * ROW; at < end; at += ROW) {
            FloatVector re = fromArray(SPECIES, right, at);
            FloatVector im = fromArray(SPECIES, right, at + COUNT);
            FloatVector real = broadcast(SPECIES, left[at + lane]);
            FloatVector imaginary = broadcast(SPECIES, left[at + lane + COUNT]);
            reRe = real.fma(re, reRe);
            reIm = real.fma(im, reIm);
            imRe = imaginary.fma(re, imRe);
            imIm = imaginary.fma(im, imIm);
        }
        FloatVector factor = broadcast(SPECIES, product.factor);
        int to = ORIGIN + (product.row + done) * ROW;
        reRe.add(imIm).fma(factor, fromArray(SPECIES, target, to)).intoArray(target, to);
        reIm.sub(imRe).fma(factor, fromArray(SPECIES, target, to + COUNT)).intoArray(target, to + COUNT);
    }

    @Override
    public void addScaled(float[] source, int start, int end, float[] real, float[] imaginary, float[] target) {
        FloatVector byRe = fromArray(SPECIES, real, 0);
        FloatVector byIm = fromArray(SPECIES, imaginary, 0);
        FloatVector byMinusIm = byIm.neg();
        for (int at = ORIGIN + start * ROW; at < ORIGIN + end * ROW; at += ROW) {
            FloatVector re = fromArray(SPECIES, source, at);
            FloatVector im = fromArray(SPECIES, source, at + COUNT);
            re.fma(byRe, im.fma(byMinusIm, fromArray(SPECIES, target, at))).intoArray(target, at);
            re.fma(byIm, im.fma(byRe, fromArray(SPECIES, target, at + COUNT))).intoArray(target, at + COUNT);
        }
    }

    @Override
    public void substitute(float[] tile, int row, float[] factors) {
        int at = ORIGIN + row * ROW;
        FloatVector re0 = fromArray(SPECIES, tile, at);
        FloatVector im0 = fromArray(SPECIES, tile, at + COUNT);
        re0 = re0.mul(factors[0]);
        im0 = im0.mul(factors[0]);
        re0.intoArray(tile, at);
        im0.intoArray(tile, at + COUNT);
        FloatVector re1 = fromArray(SPECIES, tile, at + ROW);
        FloatVector im1 = fromArray(SPECIES, tile, at + ROW + COUNT);
        re1 = re1.add(re0.mul(factors[8]).sub(im0.mul(factors[9])));
        im1 = im1.add(im0.mul(factors[8]).add(re0.mul(factors[9])));
        re1 = re1.mul(factors[10]);
        im1 = im1.mul(factors[10]);
        re1.intoArray(tile, at + ROW);
        im1.intoArray(tile, at + ROW + COUNT);
        FloatVector re2 = fromArray(SPECIES, tile, at + 2 * ROW);
        FloatVector im2 = fromArray(SPECIES, tile, at + 2 * ROW + COUNT);
        re2 = re2.add(re0.mul(factors[16]).sub(im0.mul(factors[17])));
        im2 = im2.add(im0.mul(factors[16]).add(re0.mul(factors[17])));
        re2 = re2.add(re1.mul(factors[18]).sub(im1.mul(factors[19])));
        im2 = im2.add(im1.mul(factors[18]).add(re1.mul(factors[19])));
        re2 = re2.mul(factors[20]);
        im2 = im2.mul(factors[20]);
        re2.intoArray(tile, at + 2 * ROW);
        im2.intoArray(tile, at + 2 * ROW + COUNT);
        FloatVector re3 = fromArray(SPECIES, tile, at + 3 * ROW);
        FloatVector im3 = fromArray(SPECIES, tile, at + 3 * ROW + COUNT);
        re3 = re3.add(re0.mul(factors[24]).sub(im0.mul(factors[25])));
        im3 = im3.add(im0.mul(factors[24]).add(re0.mul(factors[25])));
        re3 = re3.add(re1.mul(factors[26]).sub(im1.mul(factors[27])));
        im3 = im3.add(im1.mul(factors[26]).add(re1.mul(factors[27])));
        re3 = re3.add(re2.mul(factors[28]).sub(im2.mul(factors[29])));
        im3 = im3.add(im2.mul(factors[28]).add(re2.mul(factors[29])));
        re3 = re3.mul(factors[30]);
        im3 = im3.mul(factors[30]);
        re3.intoArray(tile, at + 3 * ROW);
        im3.intoArray(tile, at + 3 * ROW + COUNT);
    }

    @Override
    public void multiplyConjugate(float[] tile, int count, float[] factors, int[] rows) {
        for (int row = 0; row < count; row++) {
            int at = ORIGIN + row * ROW;
            int from = ORIGIN + rows[row] * ROW;
            FloatVector re = fromArray(SPECIES, tile, at);
            FloatVector im = fromArray(SPECIES, tile, at + COUNT);
            FloatVector cos = fromArray(SPECIES, factors, from);
            FloatVector sin = fromArray(SPECIES, factors, from + COUNT);
            re.fma(cos, im.mul(sin)).intoArray(tile, at);
            im.mul(cos).sub(re.mul(sin)).intoArray(tile, at + COUNT);
        }
    }

    /** Taylor series give the sine and cosine of a quarter of the phase, and two squarings the rest. */
    @Override
    public void phasors(float[] amplitude, float[] frequency, float[] coordinates, int count, float[] tile) {
        FloatVector frequencies = fromArray(SPECIES, frequency, 0);
        FloatVector amplitudes = fromArray(SPECIES, amplitude, 0);
        FloatVector rounding = broadcast(SPECIES, ROUNDING);
        FloatVector one = broadcast(SPECIES, 1);
        for (int row = 0; row < count; row++) {
            FloatVector coordinate = broadcast(SPECIES, coordinates[row]);
            FloatVector minusWhole = rounding.sub(frequencies.fma(coordinate, rounding));
            FloatVector x = frequencies.fma(coordinate, minusWhole).mul((float) (Math.PI / 2));
            FloatVector square = x.mul(x);
            FloatVector sin = square.fma(broadcast(SPECIES, -1f / 5040), broadcast(SPECIES, 1f / 120))
                    .fma(square, broadcast(SPECIES, -1f / 6))
                    .fma(square, one)
                    .mul(x);
            FloatVector cos = square.fma(broadcast(SPECIES, 1f / 40_320), broadcast(SPECIES, -1f / 720))
                    .fma(square, broadcast(SPECIES, 1f / 24))
                    .fma(square, broadcast(SPECIES, -0.5f))
                    .fma(square, one);
            FloatVector halfRe = cos.add(sin).mul(cos.sub(sin));
            FloatVector halfIm = cos.add(cos).mul(sin);
            halfRe.add(halfIm).mul(halfRe.sub(halfIm)).mul(amplitudes).intoArray(tile, ORIGIN + row * ROW);
            halfRe.add(halfRe).mul(halfIm).mul(amplitudes).intoArray(tile, ORIGIN + row * ROW + COUNT);
        }
    }

    @Override
    public void interpolate(
            float[] source, int[] rows, float[] weights, int taps, int count, float[] turns, float[] target) {
        Arrays.fill(target, ORIGIN, ORIGIN + count * ROW, 0);
        for (int first = 0; first < taps; first += TAP_GROUP) {
            addTapGroup(source, rows, weights, first, taps, count, turns, target);
        }
    }

    /** The group is written out, since the compiler makes slow code of so short a loop. */
    private static void addTapGroup(
            float[] source,
            int[] rows,
            float[] weights,
            int first,
            int taps,
            int count,
            float[] turns,
            float[] target) {
        for (int row = 0; row < count; row++) {
            int tap = row * taps + first;
            FloatVector weight = broadcast(SPECIES, weights[tap]);
            int from = ORIGIN + rows[tap] * ROW;
            FloatVector re = weight.mul(fromArray(SPECIES, source, from));
            FloatVector im = weight.mul(fromArray(SPECIES, source, from + COUNT));
            weight = broadcast(SPECIES, weights[tap + 1]);
            from = ORIGIN + rows[tap + 1] * ROW;
            re = weight.fma(fromArray(SPECIES, source, from), re);
            im = weight.fma(fromArray(SPECIES, source, from + COUNT), im);
            weight = broadcast(SPECIES, weights[tap + 2]);
            from = ORIGIN + rows[tap + 2] * ROW;
            re = weight.fma(fromArray(SPECIES, source, from), re);
            im = weight.fma(fromArray(SPECIES, source, from + COUNT), im);
            weight = broadcast(SPECIES, weights[tap + 3]);
            from = ORIGIN + rows[tap + 3] * ROW;
            re = weight.fma(fromArray(SPECIES, source, from), re);
            im = weight.fma(fromArray(SPECIES, source, from + COUNT), im);
            weight = broadcast(SPECIES, weights[tap + 4]);
            from = ORIGIN + rows[tap + 4] * ROW;
            re = weight.fma(fromArray(SPECIES, source, from), re);
            im = weight.fma(fromArray(SPECIES, source, from + COUNT), im);
            weight = broadcast(SPECIES, weights[tap + 5]);
            from = ORIGIN + rows[tap + 5] * ROW;
            re = weight.fma(fromArray(SPECIES, source, from), re);
            im = weight.fma(fromArray(SPECIES, source, from + COUNT), im);
            int at = ORIGIN + row * ROW;
            FloatVector cos = fromArray(SPECIES, turns, at);
            FloatVector sin = fromArray(SPECIES, turns, at + COUNT);
            re.fma(cos, im.fma(sin, fromArray(SPECIES, target, at))).intoArray(target, at);
            im.fma(cos, fromArray(SPECIES, target, at + COUNT)).sub(re.mul(sin)).intoArray(target, at + COUNT);
        }
    }

    @Override
    public void spread(float[] source, int[] rows, float[] weights, int taps, int count, float[] target) {
        for (int tap = 0; tap < taps; tap++) {
            spreadTap(source, rows, weights, tap, taps, count, target);
        }
    }

    private static void spreadTap(
            float[] source, int[] rows, float[] weights, int tap, int taps, int count, float[] target) {
        for (int row = 0; row < count; row++) {
            FloatVector weight = broadcast(SPECIES, weights[row * taps + tap]);
            int from = ORIGIN + row * ROW;
            int to = ORIGIN + rows[row * taps + tap] * ROW;
            weight.fma(fromArray(SPECIES, source, from), fromArray(SPECIES, target, to))
                    .intoArray(target, to);
            weight.fma(fromArray(SPECIES, source, from + COUNT), fromArray(SPECIES, target, to + COUNT))
                    .intoArray(target, to + COUNT);
        }
    }

    @Override
    public int listPeaks(float[] plane, int run, float[] levels, int[] rows, float[] peaks) {
        FloatVector level = fromArray(SPECIES, levels, 0);
        int count = 0;
        for (int row = 0, first = 0; row < (plane.length - ORIGIN) / COUNT; row++) {
            first = row == first + run ? row : first;
            FloatVector own = fromArray(SPECIES, plane, ORIGIN + row * COUNT);
            FloatVector before = fromArray(SPECIES, plane, ORIGIN + (row == first ? row + run - 1 : row - 1) * COUNT);
            FloatVector after = fromArray(SPECIES, plane, ORIGIN + (row + 1 == first + run ? first : row + 1) * COUNT);
            VectorMask<Float> isPeak = level.lt(own)
                    .and(before.compare(VectorOperators.LE, own))
                    .and(after.compare(VectorOperators.LE, own))
                    .and(own.rearrange(LANE_BEFORE).compare(VectorOperators.LE, own))
                    .and(own.rearrange(LANE_AFTER).compare(VectorOperators.LE, own));
            zero(SPECIES).blend(own, isPeak).intoArray(peaks, ORIGIN + count * COUNT);
            rows[count] = row;
            count += isPeak.anyTrue() ? 1 : 0;
        }
        return count;
    }

    @Override
    public void mix(float[] target, float[] keep, float[] source, float[] add) {
        FloatVector kept = fromArray(SPECIES, keep, 0);
        FloatVector added = fromArray(SPECIES, add, 0);
        for (int at = ORIGIN; at < target.length; at += COUNT) {
            fromArray(SPECIES, source, at)
                    .fma(added, fromArray(SPECIES, target, at).mul(kept))
                    .intoArray(target, at);
        }
    }

    @Override
    public void energy(float[] tile, int start, int end, float[] sums) {
        FloatVector real = zero(SPECIES);
        FloatVector imaginary = real;
        for (int at = ORIGIN + start * ROW; at < ORIGIN + end * ROW; at += ROW) {
            FloatVector re = fromArray(SPECIES, tile, at);
            FloatVector im = fromArray(SPECIES, tile, at + COUNT);
            real = re.fma(re, real);
            imaginary = im.fma(im, imaginary);
        }
        real.add(imaginary).intoArray(sums, 0);
    }
}
