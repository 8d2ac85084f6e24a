package org.stcs.estimator.turbo;

import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.kernel.TileLayout;
import org.stcs.estimator.pilots.PilotPattern;
import org.stcs.estimator.support.DelaySupport;

/**
 * STCS-DS for one stream. For each block: {@link #load}, {@link #start}, {@link #iterate} as often as wanted, then
 * {@link #finish}. Inside, a block has unit power, so that float32 holds at any gain.
 */
public final class TurboLoop {
    /** Carried state is kept if it accounts for this share of a block's signal power. */
    private static final double SAME_CHANNEL_SHARE = 0.5;

    /** The remembered support guides the first iterations only, or it would end up confirming itself. */
    private static final int RECALLING_ITERATIONS = 2;

    /** From cold the mean can stand still for this long, while EM moves the prior. */
    private static final int MIN_COLD_ITERATIONS = 3;

    /** From warm the prior is learned already, so a small step is not the start of a slow climb. */
    private static final double WARM_TOLERANCE_FACTOR = 4;

    private final Kernels kernels;
    private final int taps;
    private final Sensing sensing;
    private final DelayTransform delay;
    private final LinearModule[] linear;
    private final DelaySupport[] support;
    private final NoiseLearner noise;
    private final float[][] observationTiles;
    private final float[][] resultTiles;
    private final float[] meanFromA;
    private final float[] meanFromB;
    private final RowMap sortedAngles;
    private final int[] antennaRows;

    private double blockPower;

    private boolean hopped;
    private boolean hasState;
    private boolean warm;
    private int iterations;
    private double change;

    public TurboLoop(Kernels kernels, PilotPattern pattern, int subcarriers) {
        this.kernels = kernels;
        taps = subcarriers;
        int antennas = pattern.antennas();
        TileLayout layout = kernels.layout();
        sensing = new Sensing(kernels, pattern);
        delay = new DelayTransform(kernels, subcarriers);
        int tiles = layout.tilesFor(subcarriers);
        linear = new LinearModule[tiles];
        support = new DelaySupport[tiles];
        observationTiles = new float[tiles][];
        resultTiles = new float[tiles][];
        float[] silence = layout.newTile(antennas);
        for (int tile = 0; tile < tiles; tile++) {
            int tapsInTile = Math.min(layout.lanes(), subcarriers - tile * layout.lanes());
            linear[tile] = new LinearModule(kernels, sensing, pattern.trainingLength(), tapsInTile, silence);
            support[tile] = new DelaySupport(kernels, antennas, tapsInTile);
            observationTiles[tile] = linear[tile].observations;
            resultTiles[tile] = layout.newTile(antennas);
        }
        noise = new NoiseLearner(linear, support, subcarriers);
        meanFromA = layout.newTile(antennas);
        meanFromB = layout.newTile(antennas);
        sortedAngles = new RowMap(antennas);
        IntStream.range(0, antennas).forEach(angle -> sortedAngles.to[angle] = angle);
        antennaRows = IntStream.range(0, antennas).map(sensing.fft::rowOf).toArray();
    }

    /** Takes the listed slots of {@code observations}, shape (M, P), whose mean {@code |y|^2} is {@code power}. */
    public void load(long block, float[] observations, int[] slots, int slotCount, double power) {
        blockPower = power;
        hopped = sensing.select(block, slots, slotCount);
        delay.toDelay(observations, slots, slotCount, 1 / Math.sqrt(power), observationTiles);
        for (LinearModule module : linear) {
            module.measurePower();
        }
    }

    /**
     * Starts from the last block's state if it still fits, otherwise from cold. Returns whether it started warm.
     *
     * @param statedNoise the noise variance that the user gave, or infinity
     */
    public boolean start(double statedNoise) {
        iterations = 0;
        warm = hasState && resume(statedNoise / blockPower);
        if (warm) {
            for (int tile = 0; tile < linear.length; tile++) {
                support[tile].startWarm(linear[tile].power);
            }
        } else {
            for (int tile = 0; tile < linear.length; tile++) {
                linear[tile].startCold();
                support[tile].startCold(linear[tile].power, (double) sensing.observed() / sensing.antennas);
            }
            noise.start(sensing.observed(), statedNoise / blockPower);
        }
        return warm;
    }

    /** Makes the next block start cold. */
    public void forget() {
        hasState = false;
    }

    private boolean resume(double statedNoise) {
        double explained = 0;
        for (LinearModule module : linear) {
            if (hopped) {
                module.followHop(meanFromA);
            }
            explained += module.refit();
        }
        noise.start(sensing.observed(), statedNoise);
        // A fit of one factor to M rows explains 1 / M of anything.
        double needed = SAME_CHANNEL_SHARE * signalPower() + (double) taps / sensing.observed();
        return explained > needed || powerOnRememberedSupport() > needed;
    }

    /** Fast fading decorrelates the mean within a block or two, but the paths stay where they were. */
    private double powerOnRememberedSupport() {
        double power = 0;
        for (int tile = 0; tile < linear.length; tile++) {
            linear[tile].extrinsic(noise.variance(), meanFromA);
            power += support[tile].powerOnRememberedSupport(meanFromA, sensing.angles);
        }
        return power;
    }

    /** One pass through both modules and EM. It goes tile by tile, so that each stays in cache. */
    public void iterate() {
        boolean recall = warm && iterations < RECALLING_ITERATIONS;
        change = 0;
        for (int tile = 0; tile < linear.length; tile++) {
            LinearModule moduleA = linear[tile];
            DelaySupport moduleB = support[tile];
            moduleA.extrinsic(noise.variance(), meanFromA);
            moduleB.denoise(meanFromA, sensing.angles, moduleA.extrinsicVariance, recall, sensing.unitary, meanFromB);
            change += moduleA.absorb(meanFromB);
        }
        noise.learn();
        iterations++;
    }

    /** Whether the last iteration moved the mean by less than this share of the error that remains. */
    public boolean hasConverged(double tolerance) {
        if (iterations < (warm ? 1 : MIN_COLD_ITERATIONS)) {
            return false;
        }
        double error = 0;
        for (LinearModule module : linear) {
            error += module.priorError(noise.variance());
        }
        return change < (warm ? WARM_TOLERANCE_FACTOR : 1) * tolerance * error;
    }

    /** Writes the estimate in the antenna-frequency domain, shape (P, N), and keeps the state for the next block. */
    public void finish(float[] channel) {
        System.arraycopy(sensing.angles.from, 0, sortedAngles.from, 0, sensing.antennas);
        for (int tile = 0; tile < linear.length; tile++) {
            linear[tile].posterior(noise.variance(), support[tile], meanFromA);
            kernels.tiles().move(meanFromA, sortedAngles, resultTiles[tile]);
            sensing.fft.inverse(resultTiles[tile]);
            support[tile].remember(warm);
        }
        delay.toFrequency(resultTiles, antennaRows, sensing.unitary * Math.sqrt(blockPower), channel);
        hasState = true;
    }

    public int iterations() {
        return iterations;
    }

    /** In the units of the observations. */
    public double noiseVariance() {
        return noise.variance() * blockPower;
    }

    /** The expected error over the signal power, made without the truth. Above 0 and at most 1. */
    public double predictedNmse() {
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
        return taps * Math.max(1 - noise.variance(), 0);
    }
}
