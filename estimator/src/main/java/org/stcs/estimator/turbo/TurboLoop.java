package org.stcs.estimator.turbo;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.operator.ChannelWriter;
import org.stcs.estimator.operator.Columns;
import org.stcs.estimator.operator.Sensing;
import org.stcs.estimator.solver.BlockEnds;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.SlotErrors;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.support.Independence;
import org.stcs.estimator.support.Message;
import org.stcs.estimator.support.Structure;
import org.stcs.estimator.support.Support;
import org.stcs.estimator.tile.Tile;

/**
 * The paper's turbo loop, with the Module B of any {@link Structure}. Each column is a problem of its own for Module A,
 * which for delay taps needs the same pilots on all subcarriers.
 */
public final class TurboLoop implements Loop {
    /** Carried state is kept if it accounts for this share of a block's signal power. */
    private static final double SAME_CHANNEL_SHARE = 0.5;
    /** The remembered support guides the first iterations only, or it would end up confirming itself. */
    static final int RECALLING_ITERATIONS = 2;

    /** Over all receive antennas. */
    private final int columnCount;

    private final boolean printed;
    private final boolean votes;
    private final Sensing sensing;
    private final Columns columns;
    /** The noise floor shows in the delay domain, whichever domain the loop works in. */
    private final Columns taps;

    private final ReceiverCorrelation receivers;
    /** Module A, by tile and receive antenna, and the same in one list. */
    private final LinearModule[][] linear;

    private final LinearModule[] allLinear;
    /** The {@code power} of each. */
    private final double[][][] powers;
    /** Module B, by tile. */
    private final Support[] support;

    private final NoiseLearner noise;
    private final Stopping stopping;
    /** For as many tiles as Module B needs at once, and each receive antenna. */
    private final Message[][] fromA;

    private final Message fromB;
    private final Posterior posterior;
    private final Tile products;

    /** The tap that each column holds. */
    private final int[] tapOrder;

    /** The block for whose pilots Module A's state holds. */
    private long stateBlock;

    private final LateSlots late;
    private double blockPower;
    private boolean hasState;
    private boolean warm;
    private int iterations;

    public TurboLoop(Setup setup, Structure structure) {
        Kernels kernels = setup.kernels();
        int lanes = kernels.layout().lanes();
        columnCount = setup.slotSize();
        printed = setup.variant().printedForm();
        votes = structure == Structure.FREQUENCY && !printed;
        sensing = setup.share(Sensing.class, () -> Sensing.of(kernels, setup.link()));
        columns = setup.share(Columns.class, () -> new Columns(setup, structure.inDelay()));
        taps = NoiseLearner.tapsFor(setup, columns, structure);
        tapOrder = IntStream.range(0, setup.subcarriers()).toArray();
        receivers = new ReceiverCorrelation(setup);
        support = structure.newModules(
                kernels,
                setup.link().array(),
                setup.receivers(),
                setup.subcarriers(),
                setup.variant(),
                setup.workspace());
        linear = new LinearModule[support.length][setup.receivers()];
        powers = new double[support.length][setup.receivers()][];
        for (int tile = 0; tile < linear.length; tile++) {
            for (int receiver = 0; receiver < setup.receivers(); receiver++) {
                linear[tile][receiver] = new LinearModule(setup, sensing, columns, receiver, tile);
                powers[tile][receiver] = linear[tile][receiver].power;
            }
        }
        allLinear = Stream.of(linear).flatMap(Stream::of).toArray(LinearModule[]::new);
        noise = new NoiseLearner(allLinear, taps.power, setup);
        boolean byTap = structure.inDelay() && !printed && setup.variant().prior() == null;
        stopping = new Stopping(linear, support, setup.subcarriers(), setup.tolerance(), byTap);
        fromA = new Message[structure.jointTiles(support.length)][setup.receivers()];
        for (Message[] messages : fromA) {
            Arrays.setAll(messages, receiver -> new Message(setup.scratchTile(setup.antennas()), lanes));
        }
        fromB = setup.share(Message.class, () -> new Message(sensing.newState(), lanes));
        ChannelWriter writer = setup.share(ChannelWriter.class, () -> ChannelWriter.of(setup, columns, sensing));
        posterior = new Posterior(writer, sensing, linear, support, fromA[0][0].mean);
        late = new LateSlots(setup, stopping.settlesTaps(), sensing, columns, posterior, linear, support);
        products = setup.scratchTile(setup.trainingLength());
    }

    @Override
    public boolean load(Training training) {
        blockPower = training.power;
        sensing.comeFrom(stateBlock);
        boolean hopped = sensing.select(training.block, training.slots, training.rows);
        stateBlock = training.block;
        columns.useOrder(tapOrder);
        columns.load(training);
        if (taps != columns) {
            taps.load(training);
        }
        takePower();
        warm = hasState && resume(hopped);
        return warm;
    }

    private void takePower() {
        for (LinearModule module : allLinear) {
            module.takePower();
        }
    }

    private boolean resume(boolean hopped) {
        double explained = 0;
        for (LinearModule module : allLinear) {
            if (hopped) {
                module.followHop(fromB.mean);
            }
            explained += module.refit();
        }
        noise.start(sensing.observed(), blockPower);
        // A fit of one factor to M rows explains 1 / M of anything.
        double needed = SAME_CHANNEL_SHARE * signalPower() + (double) columnCount / sensing.observed();
        return explained > needed || powerOnRememberedSupport() > needed;
    }

    /** Fast fading decorrelates the mean within a block or two, but the paths stay where they were. */
    private double powerOnRememberedSupport() {
        Message scratch = fromA[0][0];
        double power = 0;
        for (int tile = 0; tile < linear.length; tile++) {
            for (LinearModule module : linear[tile]) {
                module.extrinsic(noise.variance(), true, scratch);
                power += support[tile].powerOnRememberedSupport(scratch.mean, sensing.anglesByPolarisation);
            }
        }
        return power;
    }

    @Override
    public boolean start(boolean again) {
        iterations = 0;
        if (stopping.settlesTaps() && !warm) {
            columns.sortByPower(tapOrder);
            takePower();
        }
        double independence = receivers.independence(columns, sensing.observed());
        for (int tile = 0; tile < linear.length; tile++) {
            support[tile].discount(independence);
            if (warm) {
                support[tile].startWarm(powers[tile], blockPower);
            } else {
                support[tile].startCold(powers[tile], 1 / undersampling(), blockPower);
            }
        }
        if (!warm) {
            for (LinearModule module : allLinear) {
                module.startCold();
            }
            noise.start(sensing.observed(), blockPower);
        }
        stopping.start(warm, again, sensing.observed());
        return warm;
    }

    /**
     * The paper's algorithm box. Tiles go through it in the smallest groups that Module B allows, so that they stay in
     * cache. A tile whose taps have all settled is left out.
     */
    @Override
    public void iterate() {
        if (votes) {
            double bySubcarrier = Independence.share(taps.power, noise.variance(), priorError(), undersampling());
            support[0].discount(bySubcarrier * receivers.lastIndependence());
        }
        double change = 0;
        for (int first = 0; first < linear.length; first += fromA.length) {
            if (support[first].isSettled()) {
                continue;
            }
            for (int member = 0; member < fromA.length; member++) {
                linearStep(first + member, fromA[member]);
            }
            for (int member = 0; member < fromA.length; member++) {
                change += structuredStep(first + member, fromA[member]);
            }
        }
        noise.learn();
        iterations++;
        stopping.review(iterations, change, priorError(), noise.variance());
    }

    /** Steps 1 to 4: the LMMSE estimator and its extrinsic message. */
    private void linearStep(int tile, Message[] toB) {
        for (int receiver = 0; receiver < toB.length; receiver++) {
            linear[tile][receiver].extrinsic(noise.variance(), iterations == 0, toB[receiver]);
        }
        support[tile].weigh(toB, sensing.anglesByPolarisation, warm && iterations < RECALLING_ITERATIONS);
    }

    /** Steps 5 to 7: the structured estimator and its extrinsic message. Returns how far the prediction moved. */
    private double structuredStep(int tile, Message[] toB) {
        Support moduleB = support[tile];
        moduleB.infer(sensing.inputScale());
        double change = 0;
        for (int receiver = 0; receiver < toB.length; receiver++) {
            LinearModule moduleA = linear[tile][receiver];
            moduleB.extrinsic(receiver, fromB);
            change += moduleA.absorb(fromB, moduleB.settled, stopping.isAveraging());
            if (printed) {
                // The paper's result is Module B's posterior.
                moduleB.posteriorMean(receiver, sensing.inputScale(), fromB.mean);
                moduleA.toAntennas(fromB.mean, toB[receiver].mean);
                posterior.writer.tile(receiver, tile).copyFrom(fromB.mean);
            }
        }
        return change;
    }

    @Override
    public boolean hasConverged() {
        return stopping.hasConverged();
    }

    private double priorError() {
        double error = 0;
        for (LinearModule module : allLinear) {
            error += module.priorError(noise.variance());
        }
        return error;
    }

    @Override
    public void keepState() {
        stopping.finish();
        hasState = true;
    }

    @Override
    public void forget() {
        hasState = false;
    }

    @Override
    public void write(float[] channel) {
        if (!printed) {
            posterior.compute(noise.variance());
        }
        posterior.write(blockPower, channel);
    }

    @Override
    public void awaitLateSlots() {
        late.await(noise.variance());
    }

    @Override
    public int lateSlots(boolean limitedByLeakage) {
        return late.slots(limitedByLeakage);
    }

    @Override
    public boolean complete(Training whole, boolean displaced, float[] channel) {
        columns.useOrder(tapOrder);
        if (displaced) {
            late.restore(whole, noise.variance(), blockPower);
        }
        return late.complete(whole, noise.variance(), blockPower, channel);
    }

    @Override
    public void warmCaches(Training leading, float[] channel) {
        late.warmCaches(leading, noise.variance(), blockPower, channel);
    }

    @Override
    public void agreement(double[] slots) {
        products.clear();
        for (LinearModule module : allLinear) {
            module.addAgreement(noise.variance(), products);
        }
        products.sumLanes(sensing.observed(), slots);
    }

    @Override
    public void addSlotErrors(SlotErrors errors) {
        for (LinearModule module : allLinear) {
            module.addSlotErrors(noise.variance(), errors);
        }
        errors.leaveOut(sensing.edgeRow());
    }

    @Override
    public void measureEnds(BlockEnds ends) {
        for (LinearModule module : allLinear) {
            module.measureEnds(1.0 / columnCount, ends);
        }
    }

    @Override
    public double explainedShare() {
        return signalPower() > 0 ? 1 - priorError() / signalPower() : 0;
    }

    @Override
    public double noiseVariance() {
        return noise.variance() * blockPower;
    }

    @Override
    public double predictedNmse() {
        return PredictedNmse.of(linear, support, sensing, noise.variance(), columnCount);
    }

    private double undersampling() {
        return Math.max((double) sensing.antennas / sensing.observed(), 1);
    }

    private double signalPower() {
        return columnCount * Math.max(1 - noise.variance(), 0);
    }
}
