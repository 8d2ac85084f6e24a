package org.stcs.estimator.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static org.stcs.estimator.kernel.Lanes.COUNT;
import static org.stcs.estimator.kernel.Lanes.ORIGIN;
import static org.stcs.estimator.kernel.Lanes.ROW;
import static org.stcs.estimator.kernel.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** The recursion of {@link ScalarChainKernels}, on all lanes at once. */
final class VectorChainKernels implements ChainKernels {
    private static final int MANTISSA_BITS = 23;
    private static final int MANTISSA_MASK = (1 << MANTISSA_BITS) - 1;
    private static final int EXPONENT_BIAS = 127;
    private static final int ONE_BITS = EXPONENT_BIAS << MANTISSA_BITS;
    private static final int MAX_LOG2_RATIO_BITS = Float.floatToIntBits(ChainModel.MAX_LOG2_RATIO);

    /** Adding this rounds a float to an integer, and leaves that integer in the low bits. */
    private static final float ROUNDER = 0x1.8p23f;

    // The minimax polynomial of 2^x, good to 3e-6 for |x| <= 1/2.
    private static final float EXP2_1 = 0.6931242f;
    private static final float EXP2_2 = 0.24024099f;
    private static final float EXP2_3 = 0.05590648f;
    private static final float EXP2_4 = 0.009582873f;

    @Override
    public void infer(
            float[] tile, int[] rows, float[] memory, ChainModel model, float[] support, ChainPosterior posterior) {
        measure(tile, rows, model, support, posterior);
        weigh(rows.length, support);
        filter(rows.length, memory, model, support, posterior);
        smooth(tile, rows, model, support, posterior);
    }

    @Override
    public void inferPooled(
            float[] tile, int[] rows, float[] memory, ChainModel model, float[] support, ChainPosterior posterior) {
        bound(rows.length, model, support, posterior);
        weigh(rows.length, support);
        filter(rows.length, memory, model, support, posterior);
        smooth(tile, rows, model, support, posterior);
    }

    /** As {@link #measure}, from pooled energies. */
    private static void bound(int length, ChainModel model, float[] ratios, ChainPosterior posterior) {
        FloatVector offset = fromArray(SPECIES, model.offset, 0);
        FloatVector cut = zero(SPECIES);
        for (int at = ORIGIN; at < ORIGIN + length * COUNT; at += COUNT) {
            FloatVector log2Ratio = fromArray(SPECIES, ratios, at).add(offset).max(ChainModel.MIN_LOG2_RATIO);
            FloatVector kept = log2Ratio.min(ChainModel.MAX_LOG2_RATIO);
            cut = cut.add(log2Ratio.sub(kept));
            kept.intoArray(ratios, at);
        }
        cut.intoArray(posterior.evidenceExponent, 0);
    }

    /** Writes the base-2 logarithm of each likelihood ratio. */
    private static void measure(float[] tile, int[] rows, ChainModel model, float[] ratios, ChainPosterior posterior) {
        FloatVector slope = fromArray(SPECIES, model.slope, 0);
        FloatVector offset = fromArray(SPECIES, model.offset, 0);
        FloatVector cut = zero(SPECIES);
        for (int n = 0; n < rows.length; n++) {
            int at = ORIGIN + rows[n] * ROW;
            FloatVector re = fromArray(SPECIES, tile, at);
            FloatVector im = fromArray(SPECIES, tile, at + COUNT);
            FloatVector log2Ratio = re.fma(re, im.mul(im)).fma(slope, offset);
            // Against a positive bound, floats order as their bits do; a float minimum is slow for the sake of NaN.
            FloatVector kept =
                    log2Ratio.reinterpretAsInts().min(MAX_LOG2_RATIO_BITS).reinterpretAsFloats();
            cut = cut.add(log2Ratio.sub(kept));
            kept.intoArray(ratios, ORIGIN + n * COUNT);
        }
        cut.intoArray(posterior.evidenceExponent, 0);
    }

    /** Raises two to each value. As part of the loop before or after it, this makes a chain too long to overlap. */
    private static void weigh(int length, float[] odds) {
        for (int at = ORIGIN; at < ORIGIN + length * COUNT; at += COUNT) {
            FloatVector kept = fromArray(SPECIES, odds, at);
            FloatVector whole = kept.add(ROUNDER);
            FloatVector fraction = kept.sub(whole.sub(ROUNDER));
            FloatVector square = fraction.mul(fraction);
            FloatVector low = fraction.fma(broadcast(SPECIES, EXP2_1), broadcast(SPECIES, 1f));
            FloatVector high = fraction.fma(broadcast(SPECIES, EXP2_3), broadcast(SPECIES, EXP2_2));
            FloatVector power = square.fma(broadcast(SPECIES, EXP2_4), high).fma(square, low);
            IntVector exponent = whole.reinterpretAsInts().lanewise(VectorOperators.LSHL, MANTISSA_BITS);
            power.reinterpretAsInts().add(exponent).reinterpretAsFloats().intoArray(odds, at);
        }
    }

    private static void filter(int length, float[] memory, ChainModel model, float[] odds, ChainPosterior posterior) {
        FloatVector rise = fromArray(SPECIES, model.rise, 0);
        FloatVector fall = fromArray(SPECIES, model.fall, 0);
        FloatVector stayOff = broadcast(SPECIES, 1f).sub(rise);
        FloatVector stayOn = broadcast(SPECIES, 1f).sub(fall);
        FloatVector tiltSlope = fromArray(SPECIES, model.tiltSlope, 0);
        FloatVector tiltOffset = fromArray(SPECIES, model.tiltOffset, 0);
        // The predicted odds are toOn / toOff. Both are rescaled by a power of two at each step, which keeps the
        // division out of the chain of dependent operations, and leaves the evidence in the sum of the exponents.
        // Taking that power from the step before keeps its own arithmetic out of the chain too.
        FloatVector toOn = rise.div(rise.add(fall));
        FloatVector toOff = fall.div(rise.add(fall));
        IntVector exponents = zero(SPECIES).reinterpretAsInts();
        for (int at = ORIGIN; at < ORIGIN + length * COUNT; at += COUNT) {
            FloatVector tilt = fromArray(SPECIES, memory, at).fma(tiltSlope, tiltOffset);
            FloatVector on = fromArray(SPECIES, odds, at).mul(tilt).mul(toOn);
            on.div(toOff).intoArray(odds, at);
            IntVector nextOn = on.fma(stayOn, toOff.mul(rise)).reinterpretAsInts();
            IntVector nextOff = on.fma(fall, toOff.mul(stayOff)).reinterpretAsInts();
            IntVector carry = toOff.reinterpretAsInts().and(~MANTISSA_MASK).sub(ONE_BITS);
            toOn = nextOn.sub(carry).reinterpretAsFloats();
            toOff = nextOff.sub(carry).reinterpretAsFloats();
            exponents = exponents.add(carry.lanewise(VectorOperators.ASHR, MANTISSA_BITS));
        }
        toOn.div(toOff).intoArray(posterior.finalOdds, 0);
        toOn.add(toOff).intoArray(posterior.evidenceMantissa, 0);
        // The rounder, run backwards, turns the small integers into floats.
        FloatVector carried = exponents
                .add(Float.floatToRawIntBits(ROUNDER))
                .reinterpretAsFloats()
                .sub(ROUNDER);
        fromArray(SPECIES, posterior.evidenceExponent, 0).add(carried).intoArray(posterior.evidenceExponent, 0);
    }

    private static void smooth(float[] tile, int[] rows, ChainModel model, float[] support, ChainPosterior posterior) {
        FloatVector one = broadcast(SPECIES, 1f);
        FloatVector rise = fromArray(SPECIES, model.rise, 0);
        FloatVector fall = fromArray(SPECIES, model.fall, 0);
        FloatVector stayToRise = one.sub(fall).div(rise);
        FloatVector fallToStay = fall.div(one.sub(rise));
        FloatVector finalOdds = fromArray(SPECIES, posterior.finalOdds, 0);
        // Both are carried, because at high SNR 1 - on would round to nothing.
        FloatVector off = one.div(finalOdds.add(one));
        FloatVector on = finalOdds.mul(off);
        FloatVector onCount = zero(SPECIES);
        FloatVector onEnergy = zero(SPECIES);
        FloatVector offEnergy = zero(SPECIES);
        FloatVector undecidedEnergy = zero(SPECIES);
        FloatVector rises = zero(SPECIES);
        FloatVector falls = zero(SPECIES);
        for (int n = rows.length - 1; n >= 0; n--) {
            int at = ORIGIN + rows[n] * ROW;
            FloatVector re = fromArray(SPECIES, tile, at);
            FloatVector im = fromArray(SPECIES, tile, at + COUNT);
            FloatVector energy = re.fma(re, im.mul(im));
            FloatVector odds = fromArray(SPECIES, support, ORIGIN + n * COUNT);
            // The odds that this state was on, given that the next one is on, or is off.
            FloatVector beforeOn = odds.mul(stayToRise);
            FloatVector beforeOff = odds.mul(fallToStay);
            FloatVector rose = one.div(beforeOn.add(one)).mul(on);
            FloatVector stayedOff = one.div(beforeOff.add(one)).mul(off);
            FloatVector fell = beforeOff.mul(stayedOff);
            on = beforeOn.fma(rose, fell);
            off = rose.add(stayedOff);
            on.intoArray(support, ORIGIN + n * COUNT);

            onCount = onCount.add(on);
            onEnergy = on.fma(energy, onEnergy);
            offEnergy = off.fma(energy, offEnergy);
            undecidedEnergy = on.mul(off).fma(energy, undecidedEnergy);
            rises = rises.add(rose);
            falls = falls.add(fell);
        }
        onCount.intoArray(posterior.onCount, 0);
        onEnergy.intoArray(posterior.onEnergy, 0);
        offEnergy.intoArray(posterior.offEnergy, 0);
        undecidedEnergy.intoArray(posterior.undecidedEnergy, 0);
        rises.intoArray(posterior.rises, 0);
        falls.intoArray(posterior.falls, 0);
    }

    @Override
    public void sumAlong(float[] tile, int[] rows, float[] support, ChainPosterior posterior) {
        FloatVector onCount = zero(SPECIES);
        FloatVector onEnergy = zero(SPECIES);
        FloatVector offEnergy = zero(SPECIES);
        FloatVector undecidedEnergy = zero(SPECIES);
        for (int n = 0; n < rows.length; n++) {
            FloatVector on = fromArray(SPECIES, support, ORIGIN + n * COUNT);
            FloatVector off = broadcast(SPECIES, 1f).sub(on);
            int at = ORIGIN + rows[n] * ROW;
            FloatVector re = fromArray(SPECIES, tile, at);
            FloatVector im = fromArray(SPECIES, tile, at + COUNT);
            FloatVector energy = re.fma(re, im.mul(im));
            onCount = onCount.add(on);
            onEnergy = on.fma(energy, onEnergy);
            offEnergy = off.fma(energy, offEnergy);
            undecidedEnergy = on.mul(off).fma(energy, undecidedEnergy);
        }
        onCount.intoArray(posterior.onCount, 0);
        onEnergy.intoArray(posterior.onEnergy, 0);
        offEnergy.intoArray(posterior.offEnergy, 0);
        undecidedEnergy.intoArray(posterior.undecidedEnergy, 0);
    }
}
