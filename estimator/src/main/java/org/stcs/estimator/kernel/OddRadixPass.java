package org.stcs.estimator.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static org.stcs.estimator.kernel.Lanes.COUNT;
import static org.stcs.estimator.kernel.Lanes.ORIGIN;
import static org.stcs.estimator.kernel.Lanes.ROW;
import static org.stcs.estimator.kernel.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/**
 * A pass of any odd radix. Legs {@code k} and {@code radix - k} meet conjugate roots of unity, so their sum needs only
 * the cosine and their difference only the sine, and outputs come in pairs.
 */
final class OddRadixPass extends FftPass {
    private final int pairs;

    /** Cosine and sine of {@code 2 pi output leg / radix}, for outputs and legs from 1 to {@code pairs}. */
    private final float[] roots;

    /** Row 0 is leg 0; rows {@code 2k - 1} and {@code 2k} are the sum and difference of pair {@code k}. */
    private final float[] folded;

    OddRadixPass(int length, int span, int radix) {
        super(length, span, radix);
        pairs = radix / 2;
        folded = Lanes.LAYOUT.newTile(radix);
        roots = new float[2 * pairs * pairs];
        int next = 0;
        for (int output = 1; output <= pairs; output++) {
            for (int leg = 1; leg <= pairs; leg++) {
                double angle = 2 * Math.PI * output * leg / radix;
                roots[next++] = (float) StrictMath.cos(angle);
                roots[next++] = (float) StrictMath.sin(angle);
            }
        }
    }

    @Override
    void apply(float[] tile) {
        for (int butterfly = 0; butterfly < starts.length; butterfly++) {
            int re = starts[butterfly];
            int im = re + COUNT;
            fold(tile, re, ORIGIN);
            fold(tile, im, ORIGIN + COUNT);
            for (int output = 1; output <= pairs; output++) {
                emitPair(tile, re, im, output, 2 * (radix - 1) * butterfly);
            }
        }
    }

    /** Folds one part of the legs, and writes that part of output 0. */
    private void fold(float[] tile, int from, int to) {
        FloatVector total = fromArray(SPECIES, tile, from);
        total.intoArray(folded, to);
        for (int leg = 1; leg <= pairs; leg++) {
            FloatVector low = fromArray(SPECIES, tile, from + leg * stride);
            FloatVector high = fromArray(SPECIES, tile, from + (radix - leg) * stride);
            FloatVector sum = low.add(high);
            sum.intoArray(folded, to + (2 * leg - 1) * ROW);
            low.sub(high).intoArray(folded, to + 2 * leg * ROW);
            total = total.add(sum);
        }
        total.intoArray(tile, from);
    }

    private void emitPair(float[] tile, int re, int im, int output, int firstTwiddle) {
        FloatVector evenRe = fromArray(SPECIES, folded, ORIGIN);
        FloatVector evenIm = fromArray(SPECIES, folded, ORIGIN + COUNT);
        FloatVector oddRe = zero(SPECIES);
        FloatVector oddIm = zero(SPECIES);
        for (int pair = 0; pair < pairs; pair++) {
            int root = 2 * ((output - 1) * pairs + pair);
            int sum = ORIGIN + (2 * pair + 1) * ROW;
            FloatVector cos = broadcast(SPECIES, roots[root]);
            FloatVector sin = broadcast(SPECIES, roots[root + 1]);
            evenRe = fromArray(SPECIES, folded, sum).fma(cos, evenRe);
            evenIm = fromArray(SPECIES, folded, sum + COUNT).fma(cos, evenIm);
            oddRe = fromArray(SPECIES, folded, sum + ROW).fma(sin, oddRe);
            oddIm = fromArray(SPECIES, folded, sum + ROW + COUNT).fma(sin, oddIm);
        }
        FloatVector lowRe = evenRe.add(oddIm);
        FloatVector lowIm = evenIm.sub(oddRe);
        FloatVector cos = broadcast(SPECIES, twiddles[firstTwiddle + 2 * output - 2]);
        FloatVector sin = broadcast(SPECIES, twiddles[firstTwiddle + 2 * output - 1]);
        lowRe.mul(cos).sub(lowIm.mul(sin)).intoArray(tile, re + output * stride);
        lowRe.fma(sin, lowIm.mul(cos)).intoArray(tile, im + output * stride);

        int mirror = radix - output;
        FloatVector highRe = evenRe.sub(oddIm);
        FloatVector highIm = evenIm.add(oddRe);
        cos = broadcast(SPECIES, twiddles[firstTwiddle + 2 * mirror - 2]);
        sin = broadcast(SPECIES, twiddles[firstTwiddle + 2 * mirror - 1]);
        highRe.mul(cos).sub(highIm.mul(sin)).intoArray(tile, re + mirror * stride);
        highRe.fma(sin, highIm.mul(cos)).intoArray(tile, im + mirror * stride);
    }
}
