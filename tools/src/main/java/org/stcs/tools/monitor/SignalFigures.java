package org.stcs.tools.monitor;

import org.stcs.estimator.Estimate;

/**
 * A stream's signal figures, from one block. A figure that is not known is NaN.
 *
 * @param levelDbfs the mean power of the slots, where amplitude 1 has 0 dB; minus infinity for no signal
 * @param clippedShare of the I and Q values, from 0 to 1
 * @param snrDb the repaired slots' power less the learned noise, over that noise
 * @param offsetCyclesPerSlot all of the carrier offset that was removed
 */
record SignalFigures(double levelDbfs, double clippedShare, double snrDb, double offsetCyclesPerSlot) {
    static SignalFigures of(Estimate estimate) {
        if (estimate.iterations() == 0) {
            return new SignalFigures(Double.NEGATIVE_INFINITY, Double.NaN, Double.NaN, Double.NaN);
        }
        double power = estimate.details().repairedPower;
        double noise = estimate.noiseVariance();
        return new SignalFigures(
                10 * Math.log10(estimate.details().inputPower),
                estimate.details().clippedShare,
                noise > 0 && power > noise ? 10 * Math.log10((power - noise) / noise) : Double.NaN,
                estimate.carrierOffset());
    }

    /**
     * Adapts the figures to slots that the OFDM front stage made. After its FFT, level and clipping no longer describe
     * the ADC, and most of the carrier offset has been removed.
     *
     * @param removedCyclesPerSlot NaN if it is not known for this stream
     */
    SignalFigures afterFrontStage(double removedCyclesPerSlot) {
        return new SignalFigures(Double.NaN, Double.NaN, snrDb, offsetCyclesPerSlot + removedCyclesPerSlot);
    }
}
