package org.stcs.receiver.ofdm;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.estimator.diagnosis.Finding.Kind;

/**
 * What the OFDM front stage has measured on its stream. The stage writes only numbers, and any thread may turn them
 * into findings.
 */
public final class IqStatus {
    /** What to try when no preamble is found and nothing says why. */
    public static final String WHAT_TO_TRY = "the cause is unknown: check the link's ofdm keys, the sample rate, the"
            + " samples' type and byte order, that the carrier is within 2.5 subcarriers, and that the sender plays the"
            + " waveform of stcs pilots; for a weak signal, raise preamble_symbols";

    /** Less clipping than this distorts a Gaussian signal by under -38 dB. */
    private static final double NOTABLE_CLIPPING = 1e-3;

    /**
     * Clipping can compress I and Q unequally. With clipping, an imbalance is therefore reported only if the image
     * rejection is below this.
     */
    private static final double REJECTION_BESIDE_CLIPPING_DB = 25;

    final LevelMeter level = new LevelMeter();
    volatile boolean locked;
    volatile boolean anyFrame;
    volatile boolean conjugatedPreamble;
    volatile double clockError;

    private final boolean conjugates;

    /** Two floats in one word, so that a reader gets both from the same frame. */
    private volatile long imbalance;

    IqStatus(boolean conjugates) {
        this.conjugates = conjugates;
    }

    /**
     * The level of the last 14,336 samples, where a complex tone of amplitude 1 has 0 dB. NaN until 1,792 have arrived.
     */
    public double inputLevelDbfs() {
        return level.levelDbfs();
    }

    /** The share of the recent I and Q values that are clipped, from 0 to 1. */
    public double clippedShare() {
        return level.recentClippedShare();
    }

    /** Whether the frames' timing is known. */
    public boolean isLocked() {
        return locked;
    }

    public boolean foundAnyFrame() {
        return anyFrame;
    }

    /** The findings so far. If the reason why no frame has been found is known, it comes first. */
    public List<Finding> findings(ByteOrderAdvice cure) {
        List<Finding> findings = new ArrayList<>();
        if (conjugatedPreamble) {
            findings.add(new Finding(
                    Kind.CONJUGATED,
                    "the preamble is found only when the samples are " + (conjugates ? "not " : "")
                            + "conjugated: I and Q are swapped, or the spectrum is inverted",
                    "conjugate_samples: " + !conjugates));
        } else if (level.sawReversedBytes() && !anyFrame) {
            findings.add(new Finding(
                    Kind.BYTE_ORDER,
                    "no preamble is found, and the values look like a signal only with their bytes reversed"
                            + (cure.advice().isEmpty() ? "" : ": " + cure.advice()),
                    cure.option()));
            return findings;
        }
        addClipping(findings);
        addClockError(findings);
        addImbalance(findings);
        return findings;
    }

    /** Whether a finding says why no frame has been found. */
    public boolean knowsWhyNoFrame() {
        return conjugatedPreamble || (level.sawReversedBytes() && !anyFrame);
    }

    /** Records the IQ imbalance {@code g exp(j phi)}, which is 1 if there is none. */
    void sawImbalance(double re, double im) {
        imbalance = (long) Float.floatToIntBits((float) (re - 1)) << Integer.SIZE
                | Integer.toUnsignedLong(Float.floatToIntBits((float) im));
    }

    private void addClipping(List<Finding> findings) {
        double share = level.clippedShare();
        if (share >= NOTABLE_CLIPPING) {
            findings.add(withoutCure(
                    Kind.CLIPPED,
                    "%.1f%% of the time-domain I and Q values are clipped at %.3g: lower the radio's gain",
                    100 * share,
                    level.rail()));
        }
    }

    private void addClockError(List<Finding> findings) {
        double error = clockError;
        if (error != 0) {
            findings.add(withoutCure(
                    Kind.SAMPLE_CLOCK,
                    "the receiver's sample clock is %.1f ppm %s than the sender's; the drift is removed within each frame",
                    1e6 * Math.abs(error),
                    error > 0 ? "faster" : "slower"));
        }
    }

    private void addImbalance(List<Finding> findings) {
        long both = imbalance;
        double re = 1 + Float.intBitsToFloat((int) (both >>> Integer.SIZE));
        double im = Float.intBitsToFloat((int) both) * (conjugates ? -1 : 1);
        double rejectionDb = 20 * Math.log10(Math.hypot(1 + re, im) / Math.hypot(1 - re, im));
        if (both != 0 && (level.clippedShare() < NOTABLE_CLIPPING || rejectionDb < REJECTION_BESIDE_CLIPPING_DB)) {
            findings.add(withoutCure(
                    Kind.IQ_IMBALANCE,
                    "Q has a gain of %+.2f dB and a phase error of %+.1f degrees against I, an image rejection of %.1f dB;"
                            + " this is corrected",
                    20 * Math.log10(Math.hypot(re, im)),
                    Math.toDegrees(Math.atan2(im, re)),
                    rejectionDb));
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
    private static Finding withoutCure(Kind kind, String format, Object... figures) {
        return new Finding(kind, String.format(Locale.ROOT, format, figures), "");
    }
}
