package org.stcs.estimator.turbo;

import java.util.Arrays;
import java.util.stream.Stream;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.link.AntennaArray;
import org.stcs.estimator.operator.ChannelWriter;
import org.stcs.estimator.operator.Columns;
import org.stcs.estimator.operator.Sensing;
import org.stcs.estimator.operator.TapSensing;
import org.stcs.estimator.solver.BlockEnds;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.SlotErrors;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.solver.Variant;
import org.stcs.estimator.support.Message;
import org.stcs.estimator.support.Structure;
import org.stcs.estimator.support.Support;
import org.stcs.estimator.tile.Tile;

/**
 * STCS-DS for pilots that differ by subcarrier: Module A works on all subcarriers at once, and Module B on delay taps.
 *
 * <p>It has far more unknowns for each sample than the paper's loop, and its residual is smaller than its error. So it
 * iterates without a few samples, which then say how good the estimate is and how far to shrink it. They are taken in at
 * the end.
 */
final class WidebandLoop implements Loop {
    /** The carried mean is kept if it accounts for this share of a block's power. */
    private static final double SAME_CHANNEL_SHARE = 0.25;
    /** No tap of the observations is empty, so the noise starts at this share of the residual, and is learned from there. */
    private static final double FIRST_NOISE_SHARE = 0.5;

    /** The iterations on all samples. */
    private static final int FINAL_ITERATIONS = 2;
    /** An estimate whose gain on the held-out samples is within this many standard errors of zero is dropped. */
    private static final double STANDARD_ERRORS = 2;
    /** A few held-out samples may fit by luck, so their residual is raised as if this many more had added theirs. */
    private static final double DOUBTED_SAMPLES = 8;

    private static final double MAX_POWER_EXCESS = 2;
    private static final int MIN_ANTENNAS = 8;

    private final Setup setup;
    private final SampleMask mask;
    private final Fit heldOut = new Fit();
    private final Sensing sensing;
    private final TapSensing operator;
    private final Columns columns;
    private final ReceiverCorrelation receivers;
    /** Module A, by receive antenna. */
    private final WidebandModule[] linear;
    /** Module B, by tile of taps, and for each what it takes from every receive antenna. */
    private final Support[] support;

    private final Message[][] fromA;
    private final double[][][] tapPowers;
    private final RowMap[] angles;
    private final boolean[] everyLane;
    private final ChannelWriter writer;
    private final Tile products;
    private final float[] laneSums;
    private double blockPower;
    private double noise;
    private double gain;
    /** The predicted error on what the pilots can see. */
    private double seenNmse;

    private boolean hasState;
    private boolean warm;
    private int iterations;
    private boolean converged;

    WidebandLoop(Setup setup) {
        this.setup = setup;
        Kernels kernels = setup.kernels();
        AntennaArray array = setup.link().array();
        sensing = setup.share(Sensing.class, () -> Sensing.of(kernels, setup.link()));
        operator = setup.share(TapSensing.class, () -> new TapSensing(setup, sensing));
        columns = setup.share(Columns.class, () -> new Columns(setup, false));
        mask = setup.share(SampleMask.class, () -> new SampleMask(setup));
        receivers = new ReceiverCorrelation(setup);
        linear = new WidebandModule[setup.receivers()];
        Arrays.setAll(linear, receiver -> new WidebandModule(setup, sensing, operator, columns.tiles[receiver]));
        support = Structure.DELAY.newModules(
                kernels, array, linear.length, operator.taps, Variant.USUAL, setup.workspace());
        fromA = new Message[support.length][];
        Arrays.setAll(fromA, tile -> Stream.of(linear).map(own -> own.toB[tile]).toArray(Message[]::new));
        tapPowers = new double[support.length][][];
        Arrays.setAll(
                tapPowers,
                tile -> Stream.of(linear).map(own -> own.tapPower[tile]).toArray(double[][]::new));
        angles = RowMap.runsInPlace(array.polarisations(), array.elements());
        everyLane = new boolean[kernels.layout().lanes()];
        Arrays.fill(everyLane, true);
        laneSums = new float[everyLane.length];
        writer = setup.share(ChannelWriter.class, () -> ChannelWriter.of(setup, columns, sensing));
        products = setup.share(Tile.class, () -> new Tile(kernels, setup.trainingLength()));
    }

    /** Each tap's prior is learned from its angles, so there must be some. Other links go by subcarrier, as in STCS-FS. */
    static boolean canServe(Setup setup) {
        return setup.antennas() >= MIN_ANTENNAS && setup.subcarriers() > 1;
    }

    @Override
    public boolean load(Training training) {
        blockPower = training.power;
        operator.select(training);
        columns.load(training);
        mask.load(training);
        double usedShare = mask.usedShare(training) * mask.inUseShare;
        double power = 0;
        for (WidebandModule module : linear) {
            module.use(mask.weights, usedShare);
            module.refit();
            power += module.fit.residual(0) / linear.length;
        }
        // A fit of one factor explains 1 / samples of anything, and seldom four times that.
        warm = hasState && residual() < power * (1 - SAME_CHANNEL_SHARE - 4 / linear[0].samples());
        return warm;
    }

    @Override
    public boolean start(boolean again) {
        iterations = 0;
        gain = 1;
        seenNmse = 0;
        converged = false;
        for (int receiver = 0; receiver < linear.length && !warm; receiver++) {
            linear[receiver].startCold();
        }
        setNoise(Math.min(FIRST_NOISE_SHARE * residual(), setup.statedNoise() / blockPower));
        double independence = receivers.independence(columns, sensing.observed());
        for (Support module : support) {
            module.discount(independence);
        }
        return warm;
    }

    @Override
    public void iterate() {
        for (WidebandModule moduleA : linear) {
            moduleA.extrinsic(noise);
        }
        for (int tile = 0; tile < support.length; tile++) {
            structuredStep(tile);
        }
        double change = 0;
        double expected = 0;
        for (WidebandModule moduleA : linear) {
            change += moduleA.absorb() / linear.length;
            expected += moduleA.expected / linear.length;
        }
        setNoise(Math.max(residual() - expected, NoiseLearner.MAX_FALL_PER_ITERATION * Math.min(noise, residual())));
        iterations++;
        converged = Stopping.isSmall(iterations, warm, change, setup.tolerance() * Math.max(residual() - noise, 0));
    }

    private void structuredStep(int tile) {
        Support moduleB = support[tile];
        if (iterations == 0 && warm) {
            moduleB.startWarm(tapPowers[tile], blockPower);
        } else if (iterations == 0) {
            double observedShare = linear[0].samples() / columns.count / sensing.antennas;
            moduleB.startCold(tapPowers[tile], observedShare, blockPower);
        }
        moduleB.weigh(fromA[tile], angles, warm && iterations < TurboLoop.RECALLING_ITERATIONS);
        moduleB.infer(1);
        for (int receiver = 0; receiver < linear.length; receiver++) {
            moduleB.extrinsic(receiver, linear[receiver].fromB[tile]);
        }
    }

    private void setNoise(double learned) {
        noise = NoiseLearner.bounded(setup.variant().knownNoise() ? setup.statedNoise() / blockPower : learned);
    }

    private double residual() {
        double sum = 0;
        for (WidebandModule module : linear) {
            sum += module.residual;
        }
        return sum / linear.length;
    }

    @Override
    public boolean hasConverged() {
        return converged;
    }

    @Override
    public void finish() {
        heldOut.clear();
        for (WidebandModule module : linear) {
            module.setMeanAside();
            module.measureFit();
            heldOut.add(module.fit, -1);
            module.use(mask.inUse(), mask.inUseShare);
            heldOut.add(module.fit, 1);
        }
        gain = heldOut.supportedGain(STANDARD_ERRORS);
        double residual = heldOut.residual(gain) * (1 + DOUBTED_SAMPLES / heldOut.samples);
        seenNmse = gain > 0 ? nmseFor(Math.max(residual - noise, linear[0].expected)) : 1;
        for (int round = 0; round < FINAL_ITERATIONS; round++) {
            iterate();
        }
    }

    /** From the error that the mean adds to the residual of a sample that it has not seen. */
    private double nmseFor(double unseenError) {
        double rowPower = linear[0].rowPower();
        double prior = Math.max(unseenError, noise / linear[0].samples()) / rowPower;
        double error = rowPower * prior * (1 - prior * operator.meanPrecision(prior, noise));
        return error < 1 - noise ? error / (1 - noise) : 1;
    }

    @Override
    public void write(float[] channel) {
        for (int receiver = 0; receiver < linear.length; receiver++) {
            linear[receiver].write(noise, receiver, writer);
        }
        double scale = gain * sensing.outputScale * Math.sqrt(blockPower);
        writer.write(scale, channel);
        // An MMSE estimate has the signal's power less its error. Far more than that is noise that has been fitted.
        double power = setup.kernels().samples().energy(channel, 0, channel.length, laneSums) / (channel.length / 2.0);
        double most = MAX_POWER_EXCESS * (1 - seenNmse) * Math.max(1 - noise, 0) * blockPower / linear[0].rowPower();
        if (power > most) {
            writer.write(scale * Math.sqrt(most / power), channel);
        }
    }

    @Override
    public void keepState() {
        for (Support module : support) {
            module.settle(everyLane, warm);
        }
        for (WidebandModule module : linear) {
            module.takeMeanBack();
        }
        hasState = true;
    }

    @Override
    public void forget() {
        hasState = false;
    }

    @Override
    public void agreement(double[] slots) {
        products.clear();
        for (WidebandModule module : linear) {
            module.addAgreement(noise, products);
        }
        products.sumLanes(sensing.observed(), slots);
    }

    @Override
    public void addSlotErrors(SlotErrors errors) {
        for (WidebandModule module : linear) {
            module.addSlotErrors(noise, errors);
        }
        errors.leaveOut(sensing.edgeRow());
    }

    @Override
    public void measureEnds(BlockEnds ends) {
        for (WidebandModule module : linear) {
            module.measureEnds(1.0 / linear.length, ends);
        }
    }

    @Override
    public double explainedShare() {
        return noise < 1 ? (1 - residual()) / (1 - noise) : 0;
    }

    @Override
    public double noiseVariance() {
        return noise * blockPower;
    }

    @Override
    public double predictedNmse() {
        return Math.min(seenNmse + sensing.blindShare() * (1 - seenNmse), 1);
    }
}
