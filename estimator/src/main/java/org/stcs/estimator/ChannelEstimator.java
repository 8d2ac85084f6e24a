package org.stcs.estimator;

import java.util.Arrays;
import org.stcs.annotation.Internal;
import org.stcs.estimator.front.SlotSelector;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.solver.Workspace;

/**
 * Estimates one user's channel from block after block of pilots, by structured turbo compressed sensing with delay
 * support (STCS-DS) unless the settings name another algorithm. It learns the prior, the noise variance and the
 * carrier offset as it goes.
 *
 * <p>An instance is for one stream and one thread. The same blocks in the same order give the same bits. The vector
 * kernels need {@code --add-modules jdk.incubator.vector}, and allocate nothing once the JIT compiler has reached them.
 */
public final class ChannelEstimator {

    /** A poor estimate is not improved by a small update. */
    private static final double POOR_DB = -5;

    /** A block that takes more would not be ready before its last slot, and its iterations would make more of the late ones. */
    private static final int FEW_ITERATIONS = 4;

    /** Until a stream has had this many warm blocks in a row, each slot counts for more. */
    private static final int WARM_BLOCKS = 3;

    private final Link link;
    private final EstimatorSettings settings;
    private final Workspace workspace;
    private final Kernels kernels;
    private final SlotSelector selector;
    private final Solver solver;

    private final Outcome outcome = new Outcome();
    private final boolean[] allReceived;
    private int leadingRows;

    /** Marks the {@link #leadingRows}. */
    private final boolean[] leading;

    /** Whether the last block gave reason to expect that the next one's late slots will need only a small update. */
    private boolean steady;

    private int warmBlocks;
    private boolean prepared;

    /**
     * Makes every buffer that estimation will need.
     *
     * @throws IllegalArgumentException if the algorithm cannot serve the link
     */
    public ChannelEstimator(Link link, EstimatorSettings settings) {
        this(link, settings, new Workspace());
    }

    /**
     * For one of several streams on a thread, which share their scratch memory.
     *
     * @hidden
     */
    @Internal
    public ChannelEstimator(Link link, EstimatorSettings settings, Workspace workspace) {
        workspace.nextEstimator();
        this.link = link;
        this.settings = settings;
        this.workspace = workspace;
        kernels = workspace.share(
                Kernels.class, () -> (settings.scalarKernel() ? Kernels.scalar() : Kernels.fastest()).sharingPlans());
        selector = workspace.share(SlotSelector.class, () -> new SlotSelector(kernels, link.model()));
        solver = Solvers.of(link, settings, kernels, workspace);
        allReceived = new boolean[link.trainingLength()];
        Arrays.fill(allReceived, true);
        leading = new boolean[allReceived.length];
        chooseLeadingRows();
    }

    private void chooseLeadingRows() {
        int late = solver.lateSlots();
        leadingRows = late == 0 ? 0 : leading.length - late;
        Arrays.fill(leading, 0, leadingRows, true);
        Arrays.fill(leading, leadingRows, leading.length, false);
    }

    /**
     * Estimates a whole block. A slot that holds NaN, infinity or values beyond 1e30 is left out.
     *
     * @param block the block's number, which selects its pilots when they hop
     * @param observations complex, shape (M, R, P)
     */
    public void estimate(long block, float[] observations, Estimate result) {
        estimate(block, observations, allReceived, result);
    }

    /**
     * Estimates a block from the slots that arrived. If they hold no signal, the result is a zero channel that is
     * flagged as unreliable, and the warm state stays as it was.
     *
     * @param received for each of the M slots, whether to use it
     */
    public void estimate(long block, float[] observations, boolean[] received, Estimate result) {
        solve(block, observations, received, result);
        learn();
    }

    /**
     * How many of the next block's first slots {@link #prepare} needs, or 0 if it has no work. A new estimator needs the fewest.
     *
     * @hidden
     */
    @Internal
    public int leadingRows() {
        return leadingRows;
    }

    /**
     * Does most of a block's work while its last slots are still to come. The call is optional, and changes no result. All the
     * {@link #leadingRows} must have arrived. {@link #solve} must follow for this block, with those rows and with the same
     * {@code result}, which holds the work so far and must be neither read nor changed in between.
     *
     * @hidden
     */
    @Internal
    public void prepare(long block, float[] observations, boolean[] received, Estimate result) {
        if (steady && !prepared && Arrays.equals(received, 0, leadingRows, leading, 0, leadingRows)) {
            solveSlots(block, observations, leading, result);
            prepared = true;
        }
    }

    /**
     * Shortens the {@link #solve} of a prepared block, if it is called shortly before the last slot comes: other
     * programs on the core evict a cache within about 0.2 ms. It changes no result.
     *
     * @hidden
     */
    @Internal
    public void warmCaches(Estimate result) {
        if (prepared && workspace.wasLastUsedBy(this) && mayComplete(result)) {
            solver.warmCaches(selector.training, result.channel());
        }
    }

    /**
     * The part of {@link #estimate} that its result has to wait for. {@link #learn} must follow.
     *
     * @hidden
     */
    @Internal
    public void solve(long block, float[] observations, boolean[] received, Estimate result) {
        Shapes.check("observations", observations.length, 2 * link.trainingLength() * link.slotSize());
        Shapes.check("received", received.length, link.trainingLength());
        Shapes.check("the result's channel", result.channel().length, 2 * link.channelSize());
        prepare(block, observations, received, result);
        if (!prepared) {
            solveSlots(block, observations, received, result);
        } else if (!complete(block, observations, received, result)) {
            if (!result.warmStarted() && result.iterations() > 0) {
                // The state now comes from this block's own slots, and would pass for that of a known channel.
                solver.restart();
            }
            solveSlots(block, observations, received, result);
        }
        prepared = false;
        chooseLeadingRows();
        warmBlocks = result.warmStarted() ? Math.min(warmBlocks + 1, WARM_BLOCKS) : 0;
        steady = leadingRows > 0
                && warmBlocks == WARM_BLOCKS
                && result.iterations() <= FEW_ITERATIONS
                && isClean(result);
    }

    private static boolean isClean(Estimate result) {
        return result.predictedNmseDb() < POOR_DB
                && result.details().clippedShare == 0
                && !result.details().faults.any();
    }

    private boolean mayComplete(Estimate result) {
        return result.warmStarted() && result.rowsUsed() >= leadingRows && isClean(result);
    }

    private boolean complete(long block, float[] observations, boolean[] received, Estimate result) {
        boolean displaced = !workspace.wasLastUsedBy(this);
        workspace.use(this);
        if (!mayComplete(result)) {
            return false;
        }
        boolean hasSignal = displaced
                ? selector.load(block, observations, received, outcome.details.faults)
                : selector.extend(block, observations, received, outcome.details.faults);
        if (!hasSignal || !isClean(result)) {
            return false;
        }
        Training whole = selector.training;
        whole.awaited = 0;
        if (!solver.complete(whole, displaced, result.channel(), outcome)) {
            return false;
        }
        outcome.details.inputPower = whole.power;
        outcome.details.repairedPower = whole.power;
        report(whole, result);
        return true;
    }

    private void solveSlots(long block, float[] observations, boolean[] received, Estimate result) {
        workspace.use(this);
        result.lookAhead(settings.horizon());
        result.flagAbove(settings.unreliableAboveDb());
        outcome.details = result.details();
        outcome.details.clear();
        Training training = selector.training;
        if (!selector.load(block, observations, received, outcome.details.faults)) {
            Arrays.fill(result.channel(), 0);
            result.describe(block, training.rows, 0, false);
            result.rate(0, 0, 0);
            return;
        }
        if (!settings.warmStart()) {
            solver.restart();
        }

        outcome.details.inputPower = training.power;
        training.awaited = received == leading ? leading.length - leadingRows : 0;
        solver.solve(training, result.channel(), outcome);
        report(training, result);
    }

    private void report(Training training, Estimate result) {
        result.describe(training.block, training.rows, outcome.iterations, outcome.warm);
        result.rate(outcome.noiseVariance, 10 * Math.log10(outcome.predictedNmse), outcome.carrierOffset);
    }

    /**
     * The part of {@link #estimate} that only later blocks need.
     *
     * @hidden
     */
    @Internal
    public void learn() {
        workspace.use(this);
        solver.learn();
    }

    /** Makes the next block start cold. The estimator notices a new channel by itself; this is for when you know. */
    public void reset() {
        solver.forget();
        steady = false;
        prepared = false;
    }

    /** {@code scalar}, or {@code simd} followed by the vector width in bits. */
    public String kernel() {
        return kernels.name();
    }
}
