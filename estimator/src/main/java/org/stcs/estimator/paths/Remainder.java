package org.stcs.estimator.paths;

import java.util.Arrays;
import org.stcs.estimator.solver.Setup;

/**
 * The power of what the paths leave: white noise, and a diffuse part that has a profile in delay. The quiet delays give the
 * noise, and what the others hold beyond it is diffuse. A <em>level</em> is the power on one sample that a path meets.
 */
final class Remainder {
    /** The weight of the earlier blocks, for each block of age. */
    private static final double MEMORY = 0.67;

    /** Far below the rounding errors of a block of unit power. */
    private static final double MIN_NOISE = 1e-12;

    /** Past this share of the samples, the residual says too little to be scaled up any further. */
    private static final double MAX_ABSORBED = 0.85;

    /** The complex degrees of freedom that a path's step counts as. It is real, and a round does not fit it in full. */
    private static final double STEP_FREEDOM = 0.32;

    /** A level is quiet up to this many standard deviations above the mean of the quiet ones. */
    private static final double QUIET_DEVIATIONS = 2.5;

    /** Standard deviations above the quiet level from which a delay is taken to hold more, and from which that is sure. */
    private static final double LIKELY_DEVIATIONS = 1.5;

    private static final double SURE_DEVIATIONS = 3.5;

    /**
     * At a high SNR, what paths that drift leave in the residual is far above the noise. Fitting it would add paths without
     * end, so the quiet level is held at this many times the usual residual before any learning, up to a limit.
     */
    private static final double FLOOR_FACTOR = 3;

    private static final double FIRST_FLOOR = 1e-5;
    private static final double MAX_FLOOR = 3e-4;
    private static final double FLOOR_STEP = 0.03;

    /** Paths that use up this share of their delays' samples could fit anything. */
    private static final double OVERLOAD = 0.6;

    /** In a changing block the floor then rises, which drops the weak paths. */
    private static final double OVERLOADED_FLOOR = 0.03;

    private static final double OVERLOADED_STEP = 1.3;

    /** The level at the quiet delays. */
    double noise;

    /** The same, or the floor if that is higher. */
    double quiet;

    /** For each bin of delay, the share of its samples that the fit has used up. */
    final double[] absorbed;

    private final DelayLeakage leakage;
    private final int subcarriers;
    private final int receivers;
    private final int antennas;
    private final double[] level;
    private final double[] earlier;
    private final double[] freedom;
    private double earlierWeight;
    private double weight;
    private double samples;
    private double floor;
    private double load;

    /** The standard deviation of a level, as a share of it. */
    private double scatter;

    Remainder(Setup setup, DelayLeakage leakage, int bins) {
        this.leakage = leakage;
        receivers = setup.receivers();
        antennas = setup.antennas();
        subcarriers = setup.link().subcarriers().count();
        level = new double[bins];
        earlier = new double[bins];
        absorbed = new double[bins];
        freedom = new double[bins];
    }

    void forget() {
        earlierWeight = 0;
        floor = FIRST_FLOOR;
    }

    /**
     * Takes the power of a block's residual before any learning from that block.
     *
     * @param changing whether the user moves or the pilots hop, so that paths which fit one block may fail on the next
     */
    void noteFirstResidual(double power, boolean changing) {
        double wanted = Math.min(Math.min(FLOOR_FACTOR * power, 10 * floor), MAX_FLOOR);
        floor = changing && isOverloaded()
                ? Math.min(OVERLOADED_STEP * Math.max(floor, power), OVERLOADED_FLOOR)
                : floor + FLOOR_STEP * (wanted - floor);
    }

    /** By how much an overload has raised the quiet level. */
    double raisedFloor() {
        return Math.max(quiet - Math.max(noise, MAX_FLOOR), 0);
    }

    /** Whether the paths have used up too many samples, on average over their power. */
    boolean isOverloaded() {
        return load > OVERLOAD;
    }

    /** @param knownNoise takes the place of the quiet level, unless it is infinite */
    void learn(PathList paths, ResidualSpectrum spectrum, double knownNoise) {
        samples = spectrum.samples();
        Arrays.fill(freedom, 0);
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            double own = path.determined();
            for (double share : path.freedom) {
                own += STEP_FREEDOM * share / receivers;
            }
            DelayLeakage.place(freedom, path.step[Axes.DELAY], own);
        }
        // Common pilots whose rows are not orthogonal still give each delay M samples.
        leakage.spread(freedom, samples * (leakage.far == 0 ? Math.max(leakage.near / subcarriers, 1) : 1), absorbed);
        weight = receivers * Math.min(dimensions(), 1.5 * spectrum.evenAntennas());
        for (int bin = 0; bin < level.length; bin++) {
            absorbed[bin] = Math.min(absorbed[bin], MAX_ABSORBED);
            double own = spectrum.profile[bin] / (1 - absorbed[bin]);
            level[bin] = Math.max((earlierWeight * earlier[bin] + weight * own) / (earlierWeight + weight), MIN_NOISE);
        }
        measureLoad(paths);
        scatter = 1 / Math.sqrt(earlierWeight * (1 + MEMORY) + weight);
        noise = Double.isFinite(knownNoise) ? Math.max(knownNoise, MIN_NOISE) : quietLevel();
        quiet = Math.max(noise, floor);
    }

    private void measureLoad(PathList paths) {
        double sum = 0;
        double total = Double.MIN_NORMAL;
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            sum += path.power * absorbed[binOf(path.step[Axes.DELAY])];
            total += path.power;
        }
        // Where the pilots see every direction, a fit of anything is also the right answer.
        load = ownShare() < 0.8 ? sum / total : 0;
    }

    /** The mean of the levels that are not above it by more than chance. */
    private double quietLevel() {
        double limit = Double.POSITIVE_INFINITY;
        int last = 0;
        while (true) {
            double sum = 0;
            int count = 0;
            for (double own : level) {
                sum += own <= limit ? own : 0;
                count += own <= limit ? 1 : 0;
            }
            if (count == last) {
                return sum / count;
            }
            last = count;
            limit = Math.min(limit, sum / count * (1 + QUIET_DEVIATIONS * scatter));
        }
    }

    /** The mean over the delays of the logarithm of a residual's profile over the present levels. */
    double meanLogRatio(double[] profile) {
        double sum = 0;
        for (int bin = 0; bin < level.length; bin++) {
            sum += Math.log(Math.max(profile[bin] / (1 - absorbed[bin]), MIN_NOISE) / level[bin]);
        }
        return sum / level.length;
    }

    /** Makes this block one of the earlier ones. */
    void commit() {
        System.arraycopy(level, 0, earlier, 0, level.length);
        earlierWeight = MEMORY * (earlierWeight + weight);
    }

    /** The independent samples that one delay has, at one receive antenna. With common orthonormal pilots that is M. */
    double dimensions() {
        return samples / leakage.near;
    }

    /**
     * Of the diffuse power that a direction shows, the share that comes from that direction, in a frozen channel. With
     * common orthonormal pilots that is M / N, and the rest is aliased from other directions.
     */
    double ownShare() {
        return Math.min(dimensions() / antennas, 1);
    }

    int bins() {
        return level.length;
    }

    int binOf(double delay) {
        return Math.floorMod((int) Math.round(delay * level.length), level.length);
    }

    /** By how many standard deviations a bin is above the quiet level. */
    double deviations(int bin) {
        return (level[bin] / quiet - 1) / scatter;
    }

    /** What a bin holds above the quiet level, less what chance explains. */
    double excess(int bin) {
        return excess(bin, LIKELY_DEVIATIONS);
    }

    double excess(int bin, double chanceDeviations) {
        return Chance.beyond(level[bin] - quiet, chanceDeviations * scatter * quiet);
    }

    /**
     * The diffuse power on one antenna and subcarrier, less what a Wiener filter recovers of it. Only delays that are far
     * beyond chance count, since a link can have thousands.
     *
     * @param seenShare what such a filter would recover if there were no noise
     */
    double diffusePower(double seenShare) {
        double sum = 0;
        for (int bin = 0; bin < level.length; bin++) {
            double excess = excess(bin, SURE_DEVIATIONS);
            sum += excess * (1 - seenShare * excess / (excess + quiet));
        }
        return sum / level.length * subcarriers / (leakage.near - leakage.far);
    }

    double excessAt(double delay) {
        double exact = delay * level.length;
        int below = (int) Math.floor(exact);
        return (1 - exact + below) * excess(Math.floorMod(below, level.length))
                + (exact - below) * excess(Math.floorMod(below + 1, level.length));
    }
}
