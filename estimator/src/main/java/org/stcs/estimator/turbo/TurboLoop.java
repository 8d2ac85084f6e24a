package org.stcs.estimator.turbo;

import java.util.Arrays;
import org.stcs.estimator.kernel.TileLayout;
import org.stcs.estimator.sensing.ChannelWriter;
import org.stcs.estimator.sensing.Columns;
import org.stcs.estimator.sensing.Sensing;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.support.Independence;
import org.stcs.estimator.support.Structure;
import org.stcs.estimator.support.Support;

/**
 * The turbo loop for one stream, with the Module B of any {@link Structure}. For each block: {@link #load},
 * {@link #start}, {@link #iterate} as often as wanted, {@link #keepState}, then {@link #write}. Inside, a block has unit
 * power, so that float32 holds at any gain.
 */
public final class TurboLoop {
    /** Carried state is kept if it accounts for this share of a block's signal power. */
    private static final double SAME_CHANNEL_SHARE = 0.5;

    /** The remembered support guides the first iterations only, or it would end up confirming itself. */
    private static final int RECALLING_ITERATIONS = 2;

    private final TileLayout layout;
    private final int columnCount;
    private final boolean printed;
    private final boolean votes;
    private final Sensing sensing;

    private final Columns columns;

    /** The noise floor shows in the delay domain, whichever domain the loop works in. */
    private final Columns taps;

    private final LinearModule[] linear;
    private final Support[] support;
    private final NoiseLearner noise;
    private final Stopping stopping;
    private final float[][] meansFromA;
    private final float[] meanFromB;
    private final ChannelWriter writer;
    private final float[] products;

    private double blockPower;
    private boolean hasState;
    private boolean warm;
    private int iterations;

    public TurboLoop(Setup setup, Structure structure) {
        layout = setup.kernels().layout();
        columnCount = setup.subcarriers();
        printed = setup.variant().printedForm();
        votes = structure == Structure.FREQUENCY && !printed;
        int antennas = setup.pattern().antennas();
        int trainingLength = setup.pattern().trainingLength();
        sensing = new Sensing(setup.kernels(), setup.pattern(), columnCount);
        columns = new Columns(setup.kernels(), columnCount, trainingLength, structure.inDelay());
        taps = structure.inDelay() ? columns : new Columns(setup.kernels(), columnCount, trainingLength, true);
        support = structure.newModules(setup.kernels(), antennas, columnCount, setup.variant());
        linear = new LinearModule[support.length];
        Arrays.setAll(linear, tile -> new LinearModule(setup.kernels(), sensing, columns, tile, printed));
        noise = new NoiseLearner(linear, support, taps.power, setup);
        boolean byTap = structure.inDelay() && !printed && setup.variant().prior() == null;
        stopping = new Stopping(linear, support, columnCount, setup.tolerance(), byTap);
        meansFromA = newTiles(structure.jointTiles(support.length), antennas);
        meanFromB = layout.newTile(antennas);
        writer = new ChannelWriter(setup.kernels(), columns, sensing.antennaRows);
        products = layout.newTile(trainingLength);
    }

    private float[][] newTiles(int count, int rows) {
        float[][] tiles = new float[count][];
        Arrays.setAll(tiles, tile -> layout.newTile(rows));
        return tiles;
    }

    /** Takes a block, and returns whether the last block's state fits it, so that it will start warm. */
    public boolean load(Training training) {
        blockPower = training.power;
        boolean hopped = sensing.select(training.block, training.slots, training.rows);
        columns.load(training);
        if (taps != columns) {
            taps.load(training);
        }
        takePower();
        warm = hasState && resume(hopped);
        return warm;
    }

    private void takePower() {
        for (LinearModule module : linear) {
            module.takePower();
        }
    }

    private boolean resume(boolean hopped) {
        double explained = 0;
        for (LinearModule module : linear) {
            if (hopped) {
                module.followHop(meanFromB);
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
        double power = 0;
        for (int tile = 0; tile < linear.length; tile++) {
            linear[tile].extrinsic(noise.variance(), meansFromA[0]);
            power += support[tile].powerOnRememberedSupport(meansFromA[0], sensing.angles);
        }
        return power;
    }

    /** Starts warm or cold, as {@link #load} said, and returns which. {@code again} is for a block's later passes. */
    public boolean start(boolean again) {
        iterations = 0;
        if (stopping.settlesTaps() && !warm) {
            columns.sortByPower();
            takePower();
        }
        for (int tile = 0; tile < linear.length; tile++) {
            if (warm) {
                support[tile].startWarm(linear[tile].power, blockPower);
            } else {
                linear[tile].startCold();
                support[tile].startCold(linear[tile].power, (double) sensing.observed() / sensing.antennas, blockPower);
            }
        }
        if (!warm) {
            noise.start(sensing.observed(), blockPower);
        }
        stopping.start(warm, again);
        return warm;
    }

    /**
     * One pass through the paper's algorithm box, and EM. Tiles go through it in the smallest groups that Module B
     * allows, so that they stay in cache. A tile whose taps have all settled is left out.
     */
    public void iterate() {
        boolean recall = warm && iterations < RECALLING_ITERATIONS;
        double change = 0;
        if (votes) {
            double undersampling = (double) sensing.antennas / sensing.observed();
            support[0].discount(Independence.share(taps.power, noise.variance(), priorError(), undersampling));
        }
        for (int first = 0; first < linear.length; first += meansFromA.length) {
            if (support[first].isSettled()) {
                continue;
            }
            for (int member = 0; member < meansFromA.length; member++) {
                LinearModule moduleA = linear[first + member];
                Support moduleB = support[first + member];
                // Steps 1 to 4: the LMMSE estimator and its extrinsic message.
                moduleA.extrinsic(noise.variance(), meansFromA[member]);
                if (printed && iterations > 0) {
                    moduleA.trust(moduleB, noise.variance());
                }
                moduleB.weigh(meansFromA[member], sensing.angles, moduleA.extrinsicVariance, recall);
            }
            for (int member = 0; member < meansFromA.length; member++) {
                int tile = first + member;
                // Steps 5 to 7: the structured estimator and its extrinsic message.
                support[tile].denoise(meansFromA[member], sensing.angles, sensing.unitary, meanFromB);
                change += linear[tile].absorb(meanFromB, support[tile]);
                if (printed) {
                    keepPosteriorOfB(tile, meansFromA[member]);
                }
            }
        }
        noise.learn();
        iterations++;
        stopping.review(iterations, change, priorError(), noise.variance());
    }

    private void keepPosteriorOfB(int tile, float[] meanFromA) {
        support[tile].posteriorMean(meanFromA, sensing.angles, sensing.unitary, meanFromB);
        linear[tile].toAntennas(meanFromB, meanFromA);
        writer.take(tile, meanFromB);
    }

    /** Whether another iteration would be wasted, by the rules of {@link Stopping}. */
    boolean hasConverged() {
        return stopping.hasConverged();
    }

    private double priorError() {
        double error = 0;
        for (LinearModule module : linear) {
            error += module.priorError(noise.variance());
        }
        return error;
    }

    /** Lets the next block start from here. */
    void keepState() {
        stopping.finish();
        hasState = true;
    }

    /** Makes the next block start cold. */
    void forget() {
        hasState = false;
    }

    /** Writes the estimate in the antenna-frequency domain, shape (P, N). */
    void write(float[] channel) {
        for (int tile = 0; tile < linear.length && !printed; tile++) {
            linear[tile].posterior(noise.variance(), support[tile], meansFromA[0], meanFromB);
            writer.take(tile, meanFromB);
        }
        writer.write(sensing.unitary * Math.sqrt(blockPower), channel);
    }

    /** How each slot agrees with Module B's extrinsic mean, which does not lean on it. Complex, shape (rows). */
    void agreement(double[] slots) {
        Arrays.fill(products, 0);
        for (LinearModule module : linear) {
            module.addAgreement(noise.variance(), products);
        }
        for (int part = 0; part < 2 * sensing.observed(); part++) {
            slots[part] = layout.sumOfLanes(products, layout.inPlane(part, 0));
        }
    }

    /** The share of the signal power that Module B's extrinsic mean accounts for. */
    double explainedShare() {
        return signalPower() > 0 ? 1 - priorError() / signalPower() : 0;
    }

    int iterations() {
        return iterations;
    }

    /** In the units of the observations. */
    public double noiseVariance() {
        return noise.variance() * blockPower;
    }

    /** The expected error over the signal power, made without the truth. Above 0 and at most 1. */
    double predictedNmse() {
        double error = 0;
        // Not the block's power less the noise: in pure noise, a variance learned a little low would pass for signal.
        double signal = 0;
        for (int tile = 0; tile < linear.length; tile++) {
            error += linear[tile].posteriorError(noise.variance(), support[tile]);
            signal += linear[tile].clearPower(noise.variance());
        }
        // Even a channel of one coefficient keeps that coefficient's noise.
        error = Math.max(error, noise.variance() / sensing.observed());
        return error / Math.max(signal, error);
    }

    private double signalPower() {
        return columnCount * Math.max(1 - noise.variance(), 0);
    }
}
