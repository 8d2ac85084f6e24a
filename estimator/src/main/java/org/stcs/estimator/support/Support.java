package org.stcs.estimator.support;

import java.util.Arrays;
import org.stcs.estimator.kernel.ChainKernels;
import org.stcs.estimator.kernel.ChainModel;
import org.stcs.estimator.kernel.ChainPosterior;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.solver.MarkovPrior;
import org.stcs.estimator.tile.Plane;
import org.stcs.estimator.tile.Tile;

/**
 * Module B for one tile of columns, with the EM update of its prior. Subclasses say how the support is distributed.
 *
 * <p>A path leaves the array in the same direction and with the same delay, whichever polarisation sends it and whichever
 * antenna receives it. So all of those share a column's support, and each has {@link Coefficients} of its own.
 *
 * <p>An iteration is {@link #weigh}, then {@link #infer}, then {@link #extrinsic} for each receive antenna.
 */
public abstract class Support {
    // The paper's starting values.
    private static final double COLD_DENSITY = 0.3;
    private static final double COLD_FALL = 0.1;

    /** The weight of the newest block in the remembered support. */
    private static final float MEMORY_STEP = 0.25f;
    /** Added to the remembered support, so that it never rules an angle out. */
    private static final double MEMORY_FLOOR = 0.1;
    /**
     * A column uses its remembered support only if its power exceeds this share of the input variance. Below that, the
     * bias towards remembered angles would by itself keep an empty column active.
     */
    private static final double MIN_POWER_FOR_MEMORY = 0.15;

    /** For each column, the posterior probability that it is active. */
    public final double[] activity;
    /** For each column, whether its iterations on this block have ended. */
    public final boolean[] settled;

    final TileContext context;
    final int columns;
    /** Indexed by receive antenna, then by polarisation. */
    final Coefficients[] members;

    final ChainModel chain;
    final ChainPosterior posterior;
    /** {@code P(s[n] = 1)} if the column is active. */
    final Plane support;

    private final Plane memory;
    private final int polarisations;
    private final boolean printed;
    private final double[] memoryDensity;
    private final float[] laneValues;
    private final float[] laneTotals;
    private double independence = 1;

    Support(TileContext context, Plane support) {
        this.context = context;
        this.support = support;
        printed = context.variant().printedForm();
        columns = context.columns();
        polarisations = context.array().polarisations();
        members = new Coefficients[context.receivers() * polarisations];
        Arrays.setAll(members, member -> new Coefficients(context));
        chain = new ChainModel(context.lanes());
        posterior = members[0].sums;
        memory = new Plane(context.kernels(), context.angles());
        settled = new boolean[columns];
        memoryDensity = new double[columns];
        activity = new double[columns];
        Arrays.fill(activity, 1);
        laneValues = new float[context.lanes()];
        laneTotals = new float[context.lanes()];
    }

    /** Sets a support that occupies that share of the angles, in runs of {@code 1 / fall}. */
    abstract void startPrior(int column, double density, double fall);

    /** Passes this tile's likelihoods on to other tiles. */
    void share() {}

    /** Fills {@link #support}, {@link #activity} and each member's sums, from the members' likelihoods. */
    abstract void inferSupport();

    abstract void learnPrior(int column);

    /** The share of the columns over which the paper's channel spreads its power. */
    double activeShare(MarkovPrior prior) {
        return 1;
    }

    /**
     * Sets a prior that accounts for each column's observed power, and is no denser than {@code M / N} could resolve.
     *
     * @param power the observed power of each receive antenna and column
     * @param unit the power that counts as 1 here, in the units of a known prior
     */
    public void startCold(double[][] power, double observedShare, double unit) {
        double density = printed ? COLD_DENSITY : Math.min(COLD_DENSITY, observedShare);
        for (int column = 0; column < columns; column++) {
            startPrior(column, density, COLD_FALL);
            for (int member = 0; member < members.length; member++) {
                double own = power[member / polarisations][column];
                members[member].start(column, own, printed ? 2 * own / observedShare : own / density);
            }
        }
        Arrays.fill(settled, false);
        adoptKnownPrior(unit);
    }

    /** Keeps the prior, but lets each column's variance follow its power. */
    public void startWarm(double[][] power, double unit) {
        for (int member = 0; member < members.length; member++) {
            for (int column = 0; column < columns; column++) {
                members[member].follow(column, power[member / polarisations][column]);
            }
        }
        Arrays.fill(settled, false);
        adoptKnownPrior(unit);
    }

    private void adoptKnownPrior(double unit) {
        MarkovPrior known = context.variant().prior();
        for (int column = 0; known != null && column < columns; column++) {
            startPrior(column, known.density(), known.fall());
            for (Coefficients member : members) {
                member.variance[column] = known.power() / unit / (known.density() * activeShare(known));
            }
        }
    }

    /** Where several inputs share one support, scales each one's log-likelihood by their {@link Independence}. */
    public void discount(double share) {
        independence = share;
    }

    /**
     * Takes Module A's messages, which must stay as they are until the last {@link #extrinsic}.
     *
     * @param inputs one message for each receive antenna
     * @param angles for each polarisation: angle {@code n} is in row {@code from[n]} of an input, and goes to row
     *     {@code to[n]} of a result
     * @param recall whether to favour the angles that earlier blocks occupied
     */
    public void weigh(Message[] inputs, RowMap[] angles, boolean recall) {
        for (int index = 0; index < members.length; index++) {
            Coefficients member = members[index];
            Message input = inputs[index / polarisations];
            member.input = input.mean;
            member.angles = angles[index % polarisations];
            for (int column = 0; column < columns; column++) {
                if (!settled[column]) {
                    member.setLikelihood(column, input.variance[column]);
                }
            }
        }
        for (int column = 0; column < columns; column++) {
            boolean tilted = recall && !printed && usesMemory(column);
            double tilt = tilted ? 1 / (MEMORY_FLOOR + memoryDensity[column]) : 0;
            chain.tiltSlope[column] = (float) tilt;
            chain.tiltOffset[column] = tilted ? (float) (MEMORY_FLOOR * tilt) : 1;
        }
        share();
    }

    private boolean usesMemory(int column) {
        for (Coefficients member : members) {
            if (member.variance[column] * memoryDensity[column] > MIN_POWER_FOR_MEMORY * member.inputVariance[column]) {
                return true;
            }
        }
        return false;
    }

    /** Runs each column's own chain, on the evidence of all members together. */
    final void inferChains() {
        ChainKernels kernels = context.kernels().chains();
        Coefficients first = members[0];
        if (members.length == 1) {
            System.arraycopy(first.ratioSlope, 0, chain.slope, 0, columns);
            System.arraycopy(first.ratioOffset, 0, chain.offset, 0, columns);
            kernels.infer(first.input.values, first.angles.from, memory.values, chain, support.values, posterior);
            return;
        }
        support.clear();
        Arrays.fill(chain.offset, 0);
        for (Coefficients member : members) {
            for (int column = 0; column < columns; column++) {
                chain.slope[column] = (float) (independence * member.ratioSlope[column]);
                chain.offset[column] += (float) (independence * member.ratioOffset[column]);
            }
            support.addEnergy(member.input, member.angles.from, chain.slope);
        }
        kernels.inferPooled(first.input.values, first.angles.from, memory.values, chain, support.values, posterior);
        sumMembersFrom(1);
    }

    final void sumMembersFrom(int first) {
        for (int index = first; index < members.length; index++) {
            Coefficients member = members[index];
            context.kernels().chains().sumAlong(member.input.values, member.angles.from, support.values, member.sums);
        }
    }

    /**
     * Computes the posterior for the messages that were weighed, and learns the prior from it.
     *
     * @param scale a factor on the extrinsic means, which saves the caller a pass
     */
    public void infer(double scale) {
        inferSupport();
        boolean learning = context.variant().prior() == null;
        for (int column = 0; column < columns; column++) {
            if (settled[column]) {
                continue;
            }
            for (Coefficients member : members) {
                member.setExtrinsic(column, activity[column], scale);
                if (learning) {
                    member.learn(column);
                }
            }
            if (learning) {
                learnPrior(column);
            }
        }
    }

    /** Writes the message to Module A. Its variance is that which the prior expects. */
    public void extrinsic(int receiver, Message result) {
        Arrays.fill(result.variance, 0);
        for (int index = receiver * polarisations; index < (receiver + 1) * polarisations; index++) {
            members[index].writeExtrinsic(support, result.mean);
            for (int column = 0; column < columns; column++) {
                result.variance[column] += members[index].extrinsicVariance[column] / polarisations;
            }
        }
    }

    /** After {@link #extrinsic}, and to the same rows, writes the posterior mean. */
    public void posteriorMean(int receiver, double scale, Tile result) {
        for (int index = receiver * polarisations; index < (receiver + 1) * polarisations; index++) {
            members[index].writePosterior(support, scale, result);
        }
    }

    /**
     * Ends this block's iterations on the marked columns. Their last support is averaged into the remembered one, or
     * replaces it for a new channel. Their lanes of later results are undefined, and nothing is learned from them.
     */
    public void settle(boolean[] marked, boolean sameChannel) {
        float step = sameChannel ? MEMORY_STEP : 1;
        boolean any = false;
        Arrays.fill(laneValues, 0);
        for (int column = 0; column < columns; column++) {
            if (marked[column] && !settled[column]) {
                settled[column] = true;
                any = true;
                laneValues[column] = step;
                memoryDensity[column] += step * (posterior.onCount[column] / context.angles() - memoryDensity[column]);
            }
        }
        if (any) {
            memory.stepTowards(support, laneValues);
        }
    }

    public boolean isSettled() {
        for (boolean column : settled) {
            if (!column) {
                return false;
            }
        }
        return true;
    }

    /** The share of the angles that a column's remembered support occupies. */
    public double rememberedDensity(int column) {
        return memoryDensity[column];
    }

    /** {@code result[to[n]] = (slope remembered[n] + offset) source[from[n]]}, for the angles of one polarisation. */
    public void weighByMemory(Tile source, RowMap angles, float[] slope, float[] offset, Tile result) {
        result.weightFrom(source, angles, memory, slope, offset);
    }

    /** The power of {@code b} that lies on the remembered support beyond what chance would put there, over all columns. */
    public double powerOnRememberedSupport(Tile mean, RowMap[] angles) {
        double power = 0;
        for (RowMap polarisation : angles) {
            memory.weighEnergy(mean, polarisation.from, laneValues, laneTotals);
            for (int column = 0; column < columns; column++) {
                power += laneValues[column] - memoryDensity[column] * laneTotals[column];
            }
        }
        return power / context.array().antennas();
    }

    /**
     * Clamps by comparisons, since {@code Math.min} and {@code Math.max} spend most of their time on signed zeros and
     * NaN.
     */
    static double clamp(double value, double low, double high) {
        if (value < low) {
            return low;
        }
        return value > high ? high : value;
    }
}
