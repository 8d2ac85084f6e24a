package org.stcs.estimator.paths;

/** The mean and the variance of the paths' Doppler shifts, in cycles per slot. In a frozen channel the variance is zero. */
final class DopplerSpread {
    private static final int ITERATIONS = 8;

    /** The iterations start from at least this share of the widest spread. From a narrow one, a strong path hides the rest. */
    private static final double FIRST_SHARE = 0.3;

    /** The widest spread is a cycle a block or, in short blocks, this. It is 210 Hz at 14,000 slots a second. */
    private static final double WIDEST = 0.015;

    /** A spread below this share of the widest is taken as three times what was measured, up to this. */
    private static final double NARROW_SHARE = 0.2;

    /** A path counts with at most this many variances of distance from the mean. */
    private static final double MAX_DISTANCE = 9;

    /** From this spread on, in cycles a block, a frozen model would be wrong by more than -15 dB at the last slot. */
    private static final double MOVING = 0.06;

    /** An overloaded fit keeps at least this share of the variance in each round. */
    private static final double HELD_SHARE = 0.9;

    double mean;
    double variance;

    /** One standard error above the estimate of the variance. */
    double mostVariance;

    /** Whether the paths show a spread by themselves, whatever the survey found. */
    boolean confirmed;

    private double surveyed;
    private double surveyError;
    private final double slots;
    private final double widest;

    DopplerSpread(Axes axes) {
        slots = axes.span[Axes.DOPPLER];
        widest = Math.min(1 / slots, WIDEST);
    }

    /** The standard deviation in cycles a block. */
    double cycles() {
        return Math.sqrt(variance) * slots;
    }

    boolean isMoving() {
        return cycles() > MOVING;
    }

    void start(double centre) {
        mean = centre;
        variance = 0;
        mostVariance = 0;
        surveyed = 0;
        surveyError = widest * widest;
    }

    /** Takes the variance that the {@link Survey} found, and its standard error, both in cycles a block squared. */
    void takeSurvey(double found, double standardError) {
        surveyed = found / slots / slots;
        surveyError = standardError / slots / slots;
        variance = surveyed;
    }

    /**
     * By maximum likelihood, from each path's own estimate and its variance. What chance explains counts as zero.
     *
     * @param overloaded whether the paths are so many that they could stand in for the motion
     */
    void learn(PathList paths, boolean overloaded) {
        double spread = Math.max(variance, FIRST_SHARE * FIRST_SHARE * widest * widest);
        double weights = 0;
        double squares = 0;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            weights = 1 / (widest * widest);
            squares = weights * weights;
            double sum = 0;
            double excess = 0;
            for (int index = 0; index < paths.size(); index++) {
                Path path = paths.get(index);
                double weight = 1 / (path.ownDopplerVariance + spread);
                double apart = path.ownStep[Axes.DOPPLER] - mean;
                weights += weight;
                sum += weight * apart;
                squares += weight * weight;
                excess += weight * weight * (Math.min(apart * apart, MAX_DISTANCE / weight) - path.ownDopplerVariance);
            }
            mean += sum / weights;
            spread = Math.max(excess / squares, 0);
        }
        double standardError = Math.sqrt(2 / squares);
        mostVariance = spread + standardError;
        confirmed = spread > Math.sqrt(2) * standardError;
        variance = Math.max(usedVariance(spread, standardError), overloaded && isMoving() ? HELD_SHARE * variance : 0);
        // Three standard errors, and more in short blocks, whose paths all share the same few slots.
        mean = variance == 0 && mean * mean * weights < 9 + 100 / slots ? 0 : mean;
    }

    /** Too narrow a spread makes further paths stand in for the motion, and they then hide it. So doubt errs on the wide side. */
    private double usedVariance(double measured, double standardError) {
        double sure = Chance.beyond(measured, Math.sqrt(2) * standardError);
        double ofSurvey = standardError * standardError / (standardError * standardError + surveyError * surveyError);
        double pooled = Math.max(sure, ofSurvey * surveyed + (1 - ofSurvey) * sure);
        return Math.max(pooled, Math.min(9 * pooled, NARROW_SHARE * NARROW_SHARE * widest * widest));
    }
}
