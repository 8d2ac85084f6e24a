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

    private final Link link;
    private final EstimatorSettings settings;
    private final Kernels kernels;
    private final SlotSelector selector;
    private final Solver solver;

    private final Outcome outcome = new Outcome();
    private final boolean[] allReceived;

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
        kernels = settings.scalarKernel() ? Kernels.scalar() : Kernels.fastest();
        selector = new SlotSelector(kernels, link.model());
        solver = Solvers.of(link, settings, kernels, workspace);
        allReceived = new boolean[link.trainingLength()];
        Arrays.fill(allReceived, true);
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
     * How many of a block's first slots {@link #prepare} needs, or 0 if it never has work.
     *
     * @hidden
     */
    @Internal
    public int leadingRows() {
        return 0;
    }

    /**
     * Does most of a block's work while its last slots are still to come. The call is optional, and changes no result. All the
     * {@link #leadingRows} must have arrived. {@link #solve} must follow for this block, with those rows and with the same
     * {@code result}, which holds the work so far and must be neither read nor changed in between.
     *
     * @hidden
     */
    @Internal
    public void prepare(long block, float[] observations, boolean[] received, Estimate result) {}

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
        solver.solve(training, result.channel(), outcome);
        result.describe(block, training.rows, outcome.iterations, outcome.warm);
        result.rate(outcome.noiseVariance, 10 * Math.log10(outcome.predictedNmse), outcome.carrierOffset);
    }

    /**
     * The part of {@link #estimate} that only later blocks need.
     *
     * @hidden
     */
    @Internal
    public void learn() {
        solver.learn();
    }

    /** Makes the next block start cold. The estimator notices a new channel by itself; this is for when you know. */
    public void reset() {
        solver.forget();
    }

    /** {@code scalar}, or {@code simd} followed by the vector width in bits. */
    public String kernel() {
        return kernels.name();
    }
}
