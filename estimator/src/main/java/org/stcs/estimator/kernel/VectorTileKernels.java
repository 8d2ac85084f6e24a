package org.stcs.estimator.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static org.stcs.estimator.kernel.Lanes.COUNT;
import static org.stcs.estimator.kernel.Lanes.ORIGIN;
import static org.stcs.estimator.kernel.Lanes.ROW;
import static org.stcs.estimator.kernel.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/** The tile passes, on all lanes at once. */
final class VectorTileKernels implements TileKernels {
    @Override
    public void move(float[] source, RowMap rows, float[] target) {
        moveScaled(source, rows, 0, 1, target);
    }

    private static void moveScaled(float[] source, RowMap rows, int first, float scale, float[] target) {
        FloatVector factor = broadcast(SPECIES, scale);
        for (int i = first; i < rows.from.length; i++) {
            int from = ORIGIN + rows.from[i] * ROW;
            int to = ORIGIN + rows.to[i] * ROW;
            fromArray(SPECIES, source, from).mul(factor).intoArray(target, to);
            fromArray(SPECIES, source, from + COUNT).mul(factor).intoArray(target, to + COUNT);
        }
    }

    @Override
    public void correct(
            float[] spectrum,
            float[] observations,
            RowMap rows,
            int observed,
            float[] weight,
            float scale,
            float[] target) {
        correctObserved(spectrum, observations, rows, observed, weight, scale, target);
        moveScaled(spectrum, rows, observed, scale, target);
    }

    private static void correctObserved(
            float[] spectrum,
            float[] observations,
            RowMap rows,
            int observed,
            float[] weight,
            float scale,
            float[] target) {
        FloatVector factor = broadcast(SPECIES, scale);
        FloatVector pull = fromArray(SPECIES, weight, 0);
        for (int i = 0; i < observed; i++) {
            int from = ORIGIN + rows.from[i] * ROW;
            int to = ORIGIN + rows.to[i] * ROW;
            FloatVector re = fromArray(SPECIES, spectrum, from);
            FloatVector im = fromArray(SPECIES, spectrum, from + COUNT);
            FloatVector errorRe =
                    fromArray(SPECIES, observations, ORIGIN + i * ROW).sub(re);
            FloatVector errorIm =
                    fromArray(SPECIES, observations, ORIGIN + i * ROW + COUNT).sub(im);
            errorRe.fma(pull, re).mul(factor).intoArray(target, to);
            errorIm.fma(pull, im).mul(factor).intoArray(target, to + COUNT);
        }
    }

    @Override
    public void residual(float[] spectrum, float[] observations, int[] rows, int observed, float[] distance) {
        FloatVector sum = zero(SPECIES);
        for (int i = 0; i < observed; i++) {
            int at = ORIGIN + rows[i] * ROW;
            int seen = ORIGIN + i * ROW;
            FloatVector re = fromArray(SPECIES, observations, seen).sub(fromArray(SPECIES, spectrum, at));
            FloatVector im =
                    fromArray(SPECIES, observations, seen + COUNT).sub(fromArray(SPECIES, spectrum, at + COUNT));
            sum = sum.add(re.fma(re, im.mul(im)));
        }
        sum.intoArray(distance, 0);
    }

    @Override
    public void compare(
            float[] proposed,
            float[] present,
            float[] observations,
            int[] rows,
            int observed,
            float[] residual,
            float[] distance) {
        FloatVector residuals = zero(SPECIES);
        FloatVector distances = zero(SPECIES);
        for (int i = 0; i < observed; i++) {
            int at = ORIGIN + rows[i] * ROW;
            FloatVector re = fromArray(SPECIES, proposed, at);
            FloatVector im = fromArray(SPECIES, proposed, at + COUNT);
            FloatVector errorRe = re.sub(fromArray(SPECIES, observations, ORIGIN + i * ROW));
            FloatVector errorIm = im.sub(fromArray(SPECIES, observations, ORIGIN + i * ROW + COUNT));
            FloatVector stepRe = re.sub(fromArray(SPECIES, present, at));
            FloatVector stepIm = im.sub(fromArray(SPECIES, present, at + COUNT));
            residuals = residuals.add(errorRe.fma(errorRe, errorIm.mul(errorIm)));
            distances = distances.add(stepRe.fma(stepRe, stepIm.mul(stepIm)));
        }
        residuals.intoArray(residual, 0);
        distances.intoArray(distance, 0);
    }

    @Override
    public void correlate(
            float[] spectrum,
            float[] observations,
            int[] rows,
            int observed,
            float[] real,
            float[] imaginary,
            float[] energy) {
        FloatVector realSum = zero(SPECIES);
        FloatVector imaginarySum = zero(SPECIES);
        FloatVector energySum = zero(SPECIES);
        for (int i = 0; i < observed; i++) {
            int at = ORIGIN + rows[i] * ROW;
            FloatVector re = fromArray(SPECIES, spectrum, at);
            FloatVector im = fromArray(SPECIES, spectrum, at + COUNT);
            FloatVector seenRe = fromArray(SPECIES, observations, ORIGIN + i * ROW);
            FloatVector seenIm = fromArray(SPECIES, observations, ORIGIN + i * ROW + COUNT);
            realSum = realSum.add(re.fma(seenRe, im.mul(seenIm)));
            imaginarySum = imaginarySum.add(re.mul(seenIm).sub(im.mul(seenRe)));
            energySum = energySum.add(re.fma(re, im.mul(im)));
        }
        realSum.intoArray(real, 0);
        imaginarySum.intoArray(imaginary, 0);
        energySum.intoArray(energy, 0);
    }

    @Override
    public void multiply(float[] tile, float[] real, float[] imaginary) {
        FloatVector byRe = fromArray(SPECIES, real, 0);
        FloatVector byIm = fromArray(SPECIES, imaginary, 0);
        FloatVector byMinusIm = byIm.neg();
        for (int at = ORIGIN; at < tile.length; at += ROW) {
            FloatVector re = fromArray(SPECIES, tile, at);
            FloatVector im = fromArray(SPECIES, tile, at + COUNT);
            re.fma(byRe, im.mul(byMinusIm)).intoArray(tile, at);
            re.fma(byIm, im.mul(byRe)).intoArray(tile, at + COUNT);
        }
    }

    @Override
    public void blend(float[] state, float[] update, float[] step) {
        FloatVector take = fromArray(SPECIES, step, 0);
        FloatVector keep = broadcast(SPECIES, 1f).sub(take);
        for (int at = ORIGIN; at < state.length; at += COUNT) {
            FloatVector kept = fromArray(SPECIES, state, at).mul(keep);
            fromArray(SPECIES, update, at).fma(take, kept).intoArray(state, at);
        }
    }

    @Override
    public void shrink(float[] source, RowMap rows, float[] plane, float[] slope, float[] offset, float[] target) {
        FloatVector slopes = fromArray(SPECIES, slope, 0);
        FloatVector offsets = fromArray(SPECIES, offset, 0);
        for (int i = 0; i < rows.from.length; i++) {
            int from = ORIGIN + rows.from[i] * ROW;
            int to = ORIGIN + rows.to[i] * ROW;
            FloatVector factor = fromArray(SPECIES, plane, ORIGIN + i * COUNT).fma(slopes, offsets);
            fromArray(SPECIES, source, from).mul(factor).intoArray(target, to);
            fromArray(SPECIES, source, from + COUNT).mul(factor).intoArray(target, to + COUNT);
        }
    }

    @Override
    public void overlap(float[] tile, int[] rows, float[] plane, float[] weighted, float[] total) {
        FloatVector weightedSum = zero(SPECIES);
        FloatVector totalSum = zero(SPECIES);
        for (int i = 0; i < rows.length; i++) {
            int at = ORIGIN + rows[i] * ROW;
            FloatVector re = fromArray(SPECIES, tile, at);
            FloatVector im = fromArray(SPECIES, tile, at + COUNT);
            FloatVector energy = re.fma(re, im.mul(im));
            weightedSum = fromArray(SPECIES, plane, ORIGIN + i * COUNT).fma(energy, weightedSum);
            totalSum = totalSum.add(energy);
        }
        weightedSum.intoArray(weighted, 0);
        totalSum.intoArray(total, 0);
    }

    @Override
    public void modulate(float[] source, RowMap rows, int count, float[] factors, float[] target) {
        for (int i = 0; i < count; i++) {
            int from = ORIGIN + rows.from[i] * ROW;
            int to = ORIGIN + rows.to[i] * ROW;
            FloatVector re = fromArray(SPECIES, source, from);
            FloatVector im = fromArray(SPECIES, source, from + COUNT);
            FloatVector cos = broadcast(SPECIES, factors[2 * i]);
            FloatVector sin = broadcast(SPECIES, factors[2 * i + 1]);
            re.mul(cos).sub(im.mul(sin)).intoArray(target, to);
            re.fma(sin, im.mul(cos)).intoArray(target, to + COUNT);
        }
    }

    @Override
    public void moments(float[] tile, float[] second, float[] fourth) {
        FloatVector secondSum = zero(SPECIES);
        FloatVector fourthSum = zero(SPECIES);
        for (int at = ORIGIN; at < tile.length; at += ROW) {
            FloatVector re = fromArray(SPECIES, tile, at);
            FloatVector im = fromArray(SPECIES, tile, at + COUNT);
            FloatVector energy = re.fma(re, im.mul(im));
            secondSum = secondSum.add(energy);
            fourthSum = energy.fma(energy, fourthSum);
        }
        secondSum.intoArray(second, 0);
        fourthSum.intoArray(fourth, 0);
    }

    @Override
    public void addEnergy(float[] tile, int[] rows, float[] weight, float[] plane) {
        FloatVector weights = fromArray(SPECIES, weight, 0);
        for (int i = 0; i < rows.length; i++) {
            int at = ORIGIN + rows[i] * ROW;
            FloatVector re = fromArray(SPECIES, tile, at);
            FloatVector im = fromArray(SPECIES, tile, at + COUNT);
            re.fma(re, im.mul(im))
                    .fma(weights, fromArray(SPECIES, plane, ORIGIN + i * COUNT))
                    .intoArray(plane, ORIGIN + i * COUNT);
        }
    }

    @Override
    public void addProducts(
            float[] spectrum, float[] observations, int[] rows, int observed, float[] weight, float[] sums) {
        FloatVector weights = fromArray(SPECIES, weight, 0);
        for (int i = 0; i < observed; i++) {
            int at = ORIGIN + rows[i] * ROW;
            int seen = ORIGIN + i * ROW;
            FloatVector re = fromArray(SPECIES, spectrum, at);
            FloatVector im = fromArray(SPECIES, spectrum, at + COUNT);
            FloatVector seenRe = fromArray(SPECIES, observations, seen);
            FloatVector seenIm = fromArray(SPECIES, observations, seen + COUNT);
            re.fma(seenRe, im.mul(seenIm))
                    .fma(weights, fromArray(SPECIES, sums, seen))
                    .intoArray(sums, seen);
            re.mul(seenIm)
                    .sub(im.mul(seenRe))
                    .fma(weights, fromArray(SPECIES, sums, seen + COUNT))
                    .intoArray(sums, seen + COUNT);
        }
    }

    @Override
    public void subtract(float[] spectrum, float[] observations, RowMap rows, int count, float[] target) {
        for (int i = 0; i < count; i++) {
            int from = ORIGIN + rows.from[i] * ROW;
            int to = ORIGIN + rows.to[i] * ROW;
            fromArray(SPECIES, observations, ORIGIN + i * ROW)
                    .sub(fromArray(SPECIES, spectrum, from))
                    .intoArray(target, to);
            fromArray(SPECIES, observations, ORIGIN + i * ROW + COUNT)
                    .sub(fromArray(SPECIES, spectrum, from + COUNT))
                    .intoArray(target, to + COUNT);
        }
    }
}
