package org.stcs.receiver.ofdm;

/**
 * Keeps the timing and the carrier offset of a stream of frames, from their preambles.
 *
 * <p>The FFT windows follow the channel, so that its paths lie in the middle of the prefix. Slots are referred to a fixed
 * sample instead, so that a channel that has not changed looks the same in every block.
 */
final class Synchroniser {
    /** Where a preamble is due, noise reaches this once in 10^4 frames. */
    private static final double EVIDENCE_WHEN_DUE = 9;

    /** Another place must have this many times the merit to be preferred. */
    private static final double CLEARLY_BETTER = 1.03;

    private static final double FAR_BETTER = 1.1;

    /** A view with less than this share of the evidence has let junk in, however strong it is. */
    private static final double AS_CLEAR = 0.75;

    /** So has a place with more than this many times the residue, unless that is a negligible share of the merit. */
    private static final double AS_CLEAN = 1.3;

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

    /** Where the FFT windows suppose the frame to start. */
    long place() {
        return place;
    }

    /** Where it starts for a path of delay zero. */
    long reference() {
        return reference;
    }

    /** What is to be added to {@link #reference}, from -0.5 to 0.5 samples. It is zero unless the sample clock is off. */
    double referenceFraction() {
        return fraction;
    }

    /** How far the last preamble still turns from symbol to symbol at {@link #offset}, which is a mean over frames. */
    double cyclesLeft() {
        return cyclesLeft;
    }

    /** In subcarriers. */
    double offset() {
        return offset;
    }

    /** Takes up a preamble that lies within a symbol after this place. Returns false if it does not bear a closer look. */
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

    /** Moves the reference by what the sample clock gained in the last frame, or back to the channel if that has left it. */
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

    /** The phase between two symbols gives the offset only up to whole cycles. The right one gathers the most signal. */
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
            if (view.evidence() >= AS_CLEAR * most && view.level() > highest) {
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

    /** The place that centres the channel in the prefix. Pilots show it only up to a period, and merit picks one. */
    private long centred(double toBeatPresent) {
        PreambleView here = probe.look(place, offset);
        double present = here.merit();
        allowedResidue = AS_CLEAN * here.residue() + NEGLIGIBLE * Math.abs(present);
        long best = climb(present);
        double bestMerit = merit(best);
        long anchor = bestMerit > toBeatPresent * present ? best : place;
        if (layout.pilots().size() < FEWEST_PILOTS_FOR_DELAYS) {
            return anchor;
        }
        PreambleView view = probe.look(anchor, offset);
        double period = view.delayPeriod();
        double centre = Math.IEEEremainder(view.meanDelay() - layout.prefix() / 2.0, period);
        long chosen = anchor + Math.round(centre);
        double most = merit(chosen);
        long other = anchor + Math.round(centre - Math.copySign(period, centre));
        double otherMerit = merit(other);
        if (otherMerit > toBeatPresent * most) {
            chosen = other;
            most = otherMerit;
        }
        return bestMerit > FAR_BETTER * most ? anchor : chosen;
    }

    /** Steps either way, for up to a symbol, until the merit has failed to rise twice. */
    private long climb(double present) {
        long best = place;
        double most = present;
        for (int direction = -step; direction <= step; direction += 2 * step) {
            int failures = 0;
            for (int moved = direction; failures < 2 && Math.abs(moved) <= layout.fftSize(); moved += direction) {
                double merit = merit(place + moved);
                failures = merit > most ? 0 : failures + 1;
                if (merit > most) {
                    most = merit;
                    best = place + moved;
                }
            }
        }
        return best;
    }

    private double merit(long candidate) {
        PreambleView view = probe.look(candidate, offset);
        return probe.sawAll() && view.residue() <= allowedResidue ? view.merit() : Double.NEGATIVE_INFINITY;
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
