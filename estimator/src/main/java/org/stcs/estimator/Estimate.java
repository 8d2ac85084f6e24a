package org.stcs.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.stcs.annotation.Internal;
import org.stcs.estimator.solver.Details;

/** One block's channel, and how far to trust it. Made once and filled again and again. */
public final class Estimate {
    private final float[] channel;
    private final Link link;
    private final Details details;
    private long block;
    private int horizon;
    private int rowsUsed;
    private int iterations;
    private boolean warmStarted;
    private double noiseVariance;
    private double predictedNmseDb;
    private double carrierOffset;
    private double unreliableAboveDb = EstimatorSettings.USUAL_UNRELIABLE_ABOVE_DB;

    public Estimate(Link link) {
        this(link, Details.MAX_PATHS);
    }

    /**
     * With room for paths only if the algorithm of these settings finds any.
     *
     * @hidden
     */
    @Internal
    public Estimate(Link link, EstimatorSettings settings) {
        this(link, settings.modelsMotion() ? Details.MAX_PATHS : 0);
    }

    private Estimate(Link link, int maxPaths) {
        channel = new float[2 * link.channelSize()];
        this.link = link;
        details = new Details(link.outputs(), maxPaths);
    }

    /**
     * The channel in the antenna-frequency domain: complex, shape (R, P, N), always finite, where P counts the link's
     * output subcarriers. The real part for receive antenna {@code r}, subcarrier {@code p} and antenna {@code n} is at
     * {@code 2 ((r P + p) N + n)}. This is the array itself, not a copy.
     */
    public float[] channel() {
        return channel;
    }

    public long block() {
        return block;
    }

    /** How many blocks after {@link #block} the channel is predicted for. Usually 0. */
    public int horizon() {
        return horizon;
    }

    /** How many of the block's M slots arrived and were finite. */
    public int rowsUsed() {
        return rowsUsed;
    }

    /** Zero if the block held no signal, in which case the channel is zero too. */
    public int iterations() {
        return iterations;
    }

    /** Whether the state of the block before was used. */
    public boolean warmStarted() {
        return warmStarted;
    }

    /** The learned variance of the noise on one complex sample, in the units of the observations. */
    public double noiseVariance() {
        return noiseVariance;
    }

    /** The estimator's own figure for its error, made without the truth. At most 0. */
    public double predictedNmseDb() {
        return predictedNmseDb;
    }

    /**
     * The predicted error on one output subcarrier, over the channel's mean power on all. Only {@code stcs-plus} tells the
     * subcarriers apart; with the other algorithms this is {@link #predictedNmseDb()}.
     *
     * @param output the subcarrier's place in {@link #channel}
     */
    public double predictedNmseDb(int output) {
        float shape = details.errorShape[output];
        return details.hasErrorShape ? Math.min(predictedNmseDb + 10 * Math.log10(shape), 0) : predictedNmseDb;
    }

    /** The paths that {@code stcs-plus} holds the channel to have, strongest first, in a fresh list. Other algorithms give none. */
    public List<PropagationPath> paths() {
        double total = 0;
        for (int path = 0; path < details.pathCount; path++) {
            total += value(path, Details.POWER);
        }
        PropagationPath[] paths = new PropagationPath[details.pathCount];
        for (int path = 0; path < paths.length; path++) {
            paths[path] = path(path, total);
        }
        Arrays.sort(paths, (first, second) -> Double.compare(second.power(), first.power()));
        return List.of(paths);
    }

    private PropagationPath path(int path, double totalPower) {
        double delay = value(path, Details.DELAY);
        double doppler = value(path, Details.DOPPLER);
        OptionalDouble spacing = link.subcarrierSpacingHz();
        OptionalDouble rate = link.slotRateHz();
        return new PropagationPath(
                value(path, Details.POWER) / totalPower,
                value(path, Details.ROW_STEP),
                value(path, Details.COLUMN_STEP),
                (int) value(path, Details.POLARISATION),
                delay,
                doppler,
                spacing.isPresent() ? OptionalDouble.of(delay / spacing.getAsDouble()) : spacing,
                rate.isPresent() ? OptionalDouble.of(doppler * rate.getAsDouble()) : rate);
    }

    private double value(int path, int field) {
        return details.paths[path * Details.VALUES_PER_PATH + field];
    }

    /**
     * The carrier frequency offset that was removed, in cycles per slot, from -0.5 to 0.5. Times the slot rate, it is
     * in hertz. It is positive if the received phase advances, and zero if none was found or the correction is off.
     */
    public double carrierOffset() {
        return carrierOffset;
    }

    /** Whether the predicted error is low enough to precode with: at most {@link EstimatorSettings#unreliableAboveDb}. */
    public boolean isReliable() {
        return predictedNmseDb <= unreliableAboveDb;
    }

    /** Becomes a copy of another estimate of the same size. */
    public void copyFrom(Estimate other) {
        Shapes.check("channel", other.channel.length, channel.length);
        System.arraycopy(other.channel, 0, channel, 0, channel.length);
        horizon = other.horizon;
        unreliableAboveDb = other.unreliableAboveDb;
        details.copyFrom(other.details);
        describe(other.block, other.rowsUsed, other.iterations, other.warmStarted);
        rate(other.noiseVariance, other.predictedNmseDb, other.carrierOffset);
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public Details details() {
        return details;
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public void describe(long newBlock, int rows, int iterationsRun, boolean warm) {
        block = newBlock;
        rowsUsed = rows;
        iterations = iterationsRun;
        warmStarted = warm;
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public void rate(double noise, double nmseDb, double offset) {
        carrierOffset = offset;
        noiseVariance = noise;
        predictedNmseDb = nmseDb;
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public void lookAhead(int blocks) {
        horizon = blocks;
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public void flagAbove(double nmseDb) {
        unreliableAboveDb = nmseDb;
    }
}
