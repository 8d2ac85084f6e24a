package org.stcs.estimator.kernel;

/** The forward-backward recursion for one lane, in double precision. It works on odds, which need no normalising. */
final class ScalarChainKernels implements ChainKernels {
    private static final double LN_2 = Math.log(2);

    @Override
    public void infer(
            float[] tile, int[] rows, float[] memory, ChainModel model, float[] support, ChainPosterior posterior) {
        for (int n = 0; n < rows.length; n++) {
            support[n] = (float) (model.slope[0] * ScalarTileKernels.energy(tile, rows[n]) + model.offset[0]);
        }
        filter(rows.length, memory, model, support, posterior);
        smooth(tile, rows, model, support, posterior);
    }

    @Override
    public void inferPooled(
            float[] tile, int[] rows, float[] memory, ChainModel model, float[] support, ChainPosterior posterior) {
        for (int n = 0; n < rows.length; n++) {
            support[n] = Math.max(support[n] + model.offset[0], ChainModel.MIN_LOG2_RATIO);
        }
        filter(rows.length, memory, model, support, posterior);
        smooth(tile, rows, model, support, posterior);
    }

    /** Turns base-2 log likelihood ratios into filtered odds. */
    private static void filter(int length, float[] memory, ChainModel model, float[] odds, ChainPosterior posterior) {
        double rise = model.rise[0];
        double fall = model.fall[0];
        double predicted = rise / fall;
        double mantissa = fall / (rise + fall);
        double exponent = 0;
        for (int n = 0; n < length; n++) {
            double log2Ratio = odds[n];
            double kept = Math.min(log2Ratio, ChainModel.MAX_LOG2_RATIO);
            double tilt = model.tiltSlope[0] * memory[n] + model.tiltOffset[0];
            double filtered = predicted * Math.exp(LN_2 * kept) * tilt;
            odds[n] = (float) filtered;
            double toOff = filtered * fall + (1 - rise);
            predicted = (filtered * (1 - fall) + rise) / toOff;
            mantissa *= toOff;
            int carry = Math.getExponent(mantissa);
            mantissa = Math.scalb(mantissa, -carry);
            exponent += carry + (log2Ratio - kept);
        }
        posterior.finalOdds[0] = (float) predicted;
        posterior.evidenceMantissa[0] = (float) (mantissa * (1 + predicted));
        posterior.evidenceExponent[0] = (float) exponent;
    }

    private static void smooth(float[] tile, int[] rows, ChainModel model, float[] support, ChainPosterior posterior) {
        double rise = model.rise[0];
        double fall = model.fall[0];
        double off = 1 / (1.0 + posterior.finalOdds[0]);
        double on = posterior.finalOdds[0] * off;
        double onCount = 0;
        double onEnergy = 0;
        double offEnergy = 0;
        double undecidedEnergy = 0;
        double rises = 0;
        double falls = 0;
        for (int n = rows.length - 1; n >= 0; n--) {
            double staying = support[n] * (1 - fall);
            double falling = support[n] * fall;
            double intoOn = on / (staying + rise);
            double intoOff = off / (falling + (1 - rise));
            on = staying * intoOn + falling * intoOff;
            off = rise * intoOn + (1 - rise) * intoOff;
            support[n] = (float) on;
            double energy = ScalarTileKernels.energy(tile, rows[n]);
            onCount += on;
            onEnergy += on * energy;
            offEnergy += off * energy;
            undecidedEnergy += on * off * energy;
            rises += rise * intoOn;
            falls += falling * intoOff;
        }
        posterior.onCount[0] = (float) onCount;
        posterior.onEnergy[0] = (float) onEnergy;
        posterior.offEnergy[0] = (float) offEnergy;
        posterior.undecidedEnergy[0] = (float) undecidedEnergy;
        posterior.rises[0] = (float) rises;
        posterior.falls[0] = (float) falls;
    }

    @Override
    public void sumAlong(float[] tile, int[] rows, float[] support, ChainPosterior posterior) {
        double onCount = 0;
        double onEnergy = 0;
        double offEnergy = 0;
        double undecidedEnergy = 0;
        for (int n = 0; n < rows.length; n++) {
            double on = support[n];
            double energy = ScalarTileKernels.energy(tile, rows[n]);
            onCount += on;
            onEnergy += on * energy;
            offEnergy += (1 - on) * energy;
            undecidedEnergy += on * (1 - on) * energy;
        }
        posterior.onCount[0] = (float) onCount;
        posterior.onEnergy[0] = (float) onEnergy;
        posterior.offEnergy[0] = (float) offEnergy;
        posterior.undecidedEnergy[0] = (float) undecidedEnergy;
    }
}
