package org.stcs.receiver.ofdm;

/**
 * Measures the sample clock's error on pilots that lie a given number of places apart in a slot.
 *
 * <p>The phase between such pilots changes with the slot's delay. It also differs from beam to beam, so slots are
 * summed in groups, and a line is fitted to the groups' phases. A user's motion hardly changes those phases.
 */
final class LagDrift {
    /** The delay that the signal gains in each sample, from the groups so far. */
    final Measurement error = new Measurement();

    /**
     * A frame is split into about this many groups. With so few, a single step in delay cannot look like a steady
     * drift.
     */
    private static final int GROUPS = 8;

    private static final int FEWEST_GROUPS = 4;
    private static final int FEWEST_SLOTS_IN_A_GROUP = 3;

    /** Group phases with a larger variance than this, in radians squared, cannot be unwrapped. */
    private static final double LARGEST_PHASE_VARIANCE = 0.2;

    /**
     * Groups are kept so short that this clock error moves them by at most an eighth of the prefix, and a quarter of a
     * cycle.
     */
    private static final double DESIGN_ERROR = 100e-6;

    private final int[] pilots;
    private final int lag;
    private final int spacing;
    private final double samplesPerRadian;
    private final int groupSlots;
    private final double longestGroup;
    private final LineFit line = new LineFit();
    private double removed;
    private double phase;
    private double phaseVariances;
    private int slots;
    private int groupStart;
    private double re;
    private double im;
    private double reRe;
    private double reIm;
    private double imIm;
    private double weight;
    private double weightedTime;

    LagDrift(OfdmLayout layout, int lag) {
        this.lag = lag;
        pilots = layout.pilotArray();
        spacing = lag * layout.usualSpacing();
        samplesPerRadian = -layout.fftSize() / (2 * Math.PI * spacing);
        groupSlots = Math.max(layout.trainingSymbols().size() / GROUPS, FEWEST_SLOTS_IN_A_GROUP);
        longestGroup = Math.min(layout.prefix() / 8.0, layout.delayPeriod() / 4) / DESIGN_ERROR;
    }

    /** Begins a frame, from whose slots this much error has already been removed. */
    void begin(double alreadyRemoved) {
        removed = alreadyRemoved;
        line.clear();
        error.clear();
        phase = 0;
        phaseVariances = 0;
        clearGroup();
    }

    /** Takes the slot that lies this many samples into the frame. Returns whether it ends a group. */
    boolean add(int time, float[] slot) {
        double stepRe = 0;
        double stepIm = 0;
        for (int pilot = lag; pilot < pilots.length; pilot++) {
            if (pilots[pilot] - pilots[pilot - lag] == spacing) {
                int at = 2 * pilot;
                int lower = at - 2 * lag;
                stepRe += (double) slot[at] * slot[lower] + (double) slot[at + 1] * slot[lower + 1];
                stepIm += (double) slot[at + 1] * slot[lower] - (double) slot[at] * slot[lower + 1];
            }
        }
        groupStart = slots++ == 0 ? time : groupStart;
        double size = Math.sqrt(stepRe * stepRe + stepIm * stepIm);
        re += stepRe;
        im += stepIm;
        reRe += stepRe * stepRe;
        reIm += stepRe * stepIm;
        imIm += stepIm * stepIm;
        weight += size;
        weightedTime += size * time;
        if (slots == groupSlots || time - groupStart >= longestGroup) {
            if (re * re + im * im > 0) {
                fitGroup();
            }
            clearGroup();
        }
        return slots == 0;
    }

    private void fitGroup() {
        double power = re * re + im * im;
        double across = imIm * re * re - 2 * reIm * re * im + reRe * im * im;
        phaseVariances += across / (power * power) * slots / (slots - 1);
        phase += Math.IEEEremainder(StrictMath.atan2(im, re) - phase, 2 * Math.PI);
        line.add(weightedTime / weight, phase);
        int groups = line.count();
        double variance = Math.max(phaseVariances / groups, line.residualVariance());
        if (groups < FEWEST_GROUPS || !(variance < LARGEST_PHASE_VARIANCE)) {
            error.clear();
            return;
        }
        // The variance is itself measured on few values, which widens the tails as in Student's t.
        double widened = variance * (1 + 2.0 / (groups - 2));
        error.set(
                removed + line.slope() * samplesPerRadian,
                0,
                line.slopeVariance(widened) * samplesPerRadian * samplesPerRadian);
    }

    private void clearGroup() {
        slots = 0;
        re = 0;
        im = 0;
        reRe = 0;
        reIm = 0;
        imIm = 0;
        weight = 0;
        weightedTime = 0;
    }
}
