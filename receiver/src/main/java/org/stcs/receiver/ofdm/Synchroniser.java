package org.stcs.receiver.ofdm;

/**
 * Keeps the timing and the carrier offset of a stream of frames, from their preambles.
 *
 * <p>The FFT windows follow the channel, so that its paths lie in the middle of the prefix. Slots are referred to a fixed
 * sample instead, so that a channel that has not changed looks the same in every block.
 */
final class Synchroniser {
    /** The detection threshold where a preamble is due. Noise reaches it once in 10^4 frames. */
    private static final double EVIDENCE_WHEN_DUE = 9;

    /** Empirical: another place must have this many times the timing metric to be preferred. */
    private static final double CLEARLY_BETTER = 1.03;

    private static final double FAR_BETTER = 1.1;

    /**
     * Empirical: a carrier offset with less than this share of the best evidence lets interference onto the pilots,
     * however strong they then look.
     */
    private static final double MIN_EVIDENCE_SHARE = 0.75;

    /**
     * Empirical: a place is rejected if its residue is more than this many times the present one, plus a negligible
     * share of the timing metric.
     */
    private static final double MAX_RESIDUE_RATIO = 1.3;

    private static final double NEGLIGIBLE = 0.01;
    private static final int FRAMES_AVERAGED = 8;
    private static final double DEVIATIONS_OF_A_JUMP = 4;
    private static final int FEWEST_PILOTS_FOR_DELAYS = 4;

    /** What became of a preamble that was due. */
    enum Outcome {
        SEEN,
        LOST_IN_TRANSIT,
        ABSENT
    }

    private final OfdmLayout layout;
    private final PreambleProbe probe;
    private final Twiddles twiddles;
    private final int step;
    private final double subcarriersPerCycle;
    private long place;
    private long reference;
    private double fraction;
    private double offset;
    private double cyclesLeft;
    private int framesAveraged;
    private double allowedResidue;

    Synchroniser(OfdmLayout layout, PreambleProbe probe, Twiddles twiddles) {
        this.layout = layout;
        this.probe = probe;
        this.twiddles = twiddles;
        step = layout.timingStep();
        subcarriersPerCycle = (double) layout.fftSize() / (layout.fftSize() + layout.prefix());
    }

    /** The frame's start that the FFT windows assume, in samples. */
    long place() {
        return place;
    }

    /** The frame's start for a path of zero delay, in samples. */
    long reference() {
        return reference;
    }

    /** What is to be added to {@link #reference}, from -0.5 to 0.5 samples. It is zero unless the sample clock is off. */
    double referenceFraction() {
        return fraction;
    }

    /**
     * The last preamble's residual rotation from symbol to symbol, in cycles. It is not zero, because {@link #offset}
     * is a mean over frames.
     */
    double cyclesLeft() {
        return cyclesLeft;
    }

    /** The carrier offset, in subcarriers. */
    double offset() {
        return offset;
    }

    /**
     * Synchronises to a preamble that lies within a symbol after this place. Returns false if the refined detection
     * fails.
     */
    boolean acquire(long near) {
        double most = -1;
        for (long candidate = near; candidate <= near + layout.longestSymbol(); candidate += step) {
            double evidence = probe.mostEvidence(candidate);
            if (evidence > most) {
                most = evidence;
                place = candidate;
                offset = probe.likeliestShift();
            }
        }
        resolveOffset();
        place = centred(1);
        framesAveraged = 0;
        if (probe.look(place, offset).evidence() < EVIDENCE_WHEN_DUE || !probe.sawAll()) {
            return false;
        }
        updateOffset();
        anchorReference();
        return true;
    }

    void expectNextFrame(double clockError) {
        place += layout.frameSamples() + Math.round(clockError * layout.frameSamples());
        reference += layout.frameSamples();
    }

    /**
     * Advances the reference by the sample clock's drift over the last frame. If the channel has moved more than a
     * prefix away, the reference is reset to its strongest path.
     */
    void followClock(double clockError, boolean preambleSeen) {
        fraction += clockError * layout.frameSamples();
        reference += (long) Math.rint(fraction);
        fraction -= Math.rint(fraction);
        if (preambleSeen && Math.abs(reference - place - layout.prefix() / 2) > layout.prefix()) {
            anchorReference();
        }
    }

    /** Forgets the earlier frames' carrier offsets, and measures this one's again. */
    void measureOffsetAgain() {
        framesAveraged = 0;
        updateOffset();
    }

    /** Checks and corrects the timing on the preamble that is due. */
    Outcome track() {
        double evidence = probe.look(place, offset).evidence();
        if (!probe.sawAll()) {
            return Outcome.LOST_IN_TRANSIT;
        }
        if (evidence < EVIDENCE_WHEN_DUE) {
            return Outcome.ABSENT;
        }
        place = centred(CLEARLY_BETTER);
        updateOffset();
        return Outcome.SEEN;
    }

    private void anchorReference() {
        reference = place + strongestDelay();
        fraction = 0;
    }

    /**
     * The phase between two symbols gives the offset only up to whole cycles. The candidate with the most power on the
     * pilots is chosen.
     */
    private void resolveOffset() {
        double cycles = offset / subcarriersPerCycle + probe.look(place, offset).cycles();
        double part = cycles - Math.rint(cycles);
        int reach = PreambleProbe.REACH + 1;
        double most = 0;
        for (int whole = -reach; whole <= reach; whole++) {
            most = Math.max(
                    most,
                    probe.look(place, (whole + part) * subcarriersPerCycle).evidence());
        }
        double highest = Double.NEGATIVE_INFINITY;
        for (int whole = -reach; whole <= reach; whole++) {
            PreambleView view = probe.look(place, (whole + part) * subcarriersPerCycle);
            if (view.evidence() >= MIN_EVIDENCE_SHARE * most && view.level() > highest) {
                highest = view.level();
                offset = (whole + part) * subcarriersPerCycle;
            }
        }
    }

    private void updateOffset() {
        PreambleView view = probe.look(place, offset);
        boolean jumped = Math.abs(view.cycles()) > DEVIATIONS_OF_A_JUMP * view.cyclesDeviation();
        framesAveraged = jumped ? 1 : Math.min(framesAveraged + 1, FRAMES_AVERAGED);
        offset += view.cycles() * subcarriersPerCycle / framesAveraged;
        cyclesLeft = view.cycles() * (1 - 1.0 / framesAveraged);
    }

    /**
     * Returns the place that centres the channel in the prefix. The pilots give the delay only modulo a period, and the
     * timing metric resolves that.
     */
    private long centred(double toBeatPresent) {
        PreambleView here = probe.look(place, offset);
        double present = here.timingMetric();
        allowedResidue = MAX_RESIDUE_RATIO * here.residue() + NEGLIGIBLE * Math.abs(present);
        long best = climb(present);
        double bestMetric = timingMetric(best);
        long anchor = bestMetric > toBeatPresent * present ? best : place;
        if (layout.pilots().size() < FEWEST_PILOTS_FOR_DELAYS) {
            return anchor;
        }
        PreambleView view = probe.look(anchor, offset);
        double period = view.delayPeriod();
        double centre = Math.IEEEremainder(view.meanDelay() - layout.prefix() / 2.0, period);
        long chosen = anchor + Math.round(centre);
        double most = timingMetric(chosen);
        long other = anchor + Math.round(centre - Math.copySign(period, centre));
        double otherMetric = timingMetric(other);
        if (otherMetric > toBeatPresent * most) {
            chosen = other;
            most = otherMetric;
        }
        return bestMetric > FAR_BETTER * most ? anchor : chosen;
    }

    /** Hill-climbs in both directions, for up to a symbol, until the timing metric has failed to rise twice. */
    private long climb(double present) {
        long best = place;
        double most = present;
        for (int direction = -step; direction <= step; direction += 2 * step) {
            int failures = 0;
            for (int moved = direction; failures < 2 && Math.abs(moved) <= layout.fftSize(); moved += direction) {
                double timingMetric = timingMetric(place + moved);
                failures = timingMetric > most ? 0 : failures + 1;
                if (timingMetric > most) {
                    most = timingMetric;
                    best = place + moved;
                }
            }
        }
        return best;
    }

    private double timingMetric(long candidate) {
        PreambleView view = probe.look(candidate, offset);
        return probe.sawAll() && view.residue() <= allowedResidue ? view.timingMetric() : Double.NEGATIVE_INFINITY;
    }

    private int strongestDelay() {
        PreambleView view = probe.look(place, offset);
        int middle = layout.prefix() / 2;
        int reach = (int) Math.min(layout.prefix() - middle, (view.delayPeriod() - 1) / 2);
        int strongest = middle;
        double most = view.powerAt(middle, twiddles);
        for (int delay = middle - reach;
                delay <= middle + reach && layout.pilots().size() > 1;
                delay++) {
            double power = view.powerAt(delay, twiddles);
            if (power > most) {
                most = power;
                strongest = delay;
            }
        }
        return strongest;
    }
}
