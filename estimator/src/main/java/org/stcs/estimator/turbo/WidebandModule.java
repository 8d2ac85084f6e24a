package org.stcs.estimator.turbo;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.operator.ChannelWriter;
import org.stcs.estimator.operator.Sensing;
import org.stcs.estimator.operator.TapSensing;
import org.stcs.estimator.solver.BlockEnds;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.SlotErrors;
import org.stcs.estimator.support.Message;
import org.stcs.estimator.tile.Plane;
import org.stcs.estimator.tile.Tile;

/**
 * Module A for one receive antenna, where the pilots differ by subcarrier. Its mean {@code x} lies on delay taps and its
 * residual on subcarriers. The error of any tap reaches all subcarriers, so they share one prior variance, and through
 * their different pilots it reaches all other taps as even interference.
 */
final class WidebandModule {
    /**
     * A full step would suit taps that do not overlap. Those that do would each correct the same error, so the step is this
     * times the subcarriers for each tap. Empirical, on the 3GPP channels.
     */
    private static final double STEP_PER_DENSITY = Math.sqrt(2);
    /** The least power that a tap starts with, as a share of the interference. */
    private static final double MIN_FIRST_POWER = 0.1;
    /** A step is halved until it leaves no more than this many times the present residual. */
    private static final double MAX_GROWTH = 1.2;

    private static final int MAX_HALVINGS = 8;

    /** By tile of taps: the messages to Module B, and its answers. */
    final Message[] toB;

    final Message[] fromB;
    /** By tile and lane: each tap's power, as far as the last message shows it. */
    final double[][] tapPower;

    /** How the mean fitted the samples in use when they were chosen. */
    final Fit fit = new Fit();

    // Means over the samples in use.
    /** {@code mean |y - prediction|^2}. */
    double residual;
    /** The part of the residual that Module B puts down to the error of {@code x}. */
    double expected;

    private final Sensing sensing;
    private final TapSensing operator;
    private final int lanes;
    private final int subcarriers;
    /** Subcarriers for each tap. */
    private final double density;

    private final Tile[] allObservations;
    private final Tile[] observations;
    private final Tile[] setAside;
    private final Tile[] mean;
    private final Tile[] inputs;
    private final Tile[] answers;
    private final Tile[] prediction;
    private final Tile[] proposal;
    private final RowMap rows;
    private final float[] first;
    private final float[] second;
    private final float[] sums;
    private final float[] ones;
    private final float[] zeros;
    private Plane @Nullable [] mask;
    private double usedShare;
    private double samples;
    private double rowPower;

    WidebandModule(Setup setup, Sensing sensing, TapSensing operator, Tile[] allObservations) {
        this.sensing = sensing;
        this.operator = operator;
        this.allObservations = allObservations;
        Kernels kernels = setup.kernels();
        observations =
                setup.share(Tile[].class, () -> Tile.array(kernels, allObservations.length, setup.trainingLength()));
        lanes = kernels.layout().lanes();
        subcarriers = setup.subcarriers();
        density = (double) subcarriers / operator.taps;
        mean = Tile.array(kernels, kernels.layout().tilesFor(operator.taps), operator.rows);
        inputs = setup.share(Tile[].class, () -> Tile.array(kernels, mean.length, operator.rows));
        answers = setup.share(Tile[].class, () -> Tile.array(kernels, mean.length, operator.rows));
        setAside = setup.share(Tile[].class, () -> Tile.array(kernels, mean.length, operator.rows));
        toB = Stream.of(inputs).map(tile -> new Message(tile, lanes)).toArray(Message[]::new);
        fromB = Stream.of(answers).map(tile -> new Message(tile, lanes)).toArray(Message[]::new);
        tapPower = new double[mean.length][lanes];
        prediction = setup.share(Tile[].class, () -> Tile.array(kernels, observations.length, setup.trainingLength()));
        proposal = setup.share(Tile[].class, () -> Tile.array(kernels, observations.length, setup.trainingLength()));
        rows = RowMap.gathering(setup.trainingLength(), row -> row);
        first = new float[lanes];
        second = new float[lanes];
        sums = new float[lanes];
        zeros = new float[lanes];
        ones = new float[lanes];
        Arrays.fill(ones, 1);
    }

    /**
     * Works from here on with the samples that a mask marks, or with all, and measures the {@link #fit} on them.
     *
     * @param share of the samples, those that the mask marks
     */
    void use(Plane @Nullable [] newMask, double share) {
        mask = newMask;
        usedShare = share;
        samples = Double.MIN_NORMAL;
        rowPower = Double.MIN_NORMAL;
        for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
            int sent = sensing.rowsSent(subcarrier / lanes, subcarrier % lanes);
            samples += share * sent;
            rowPower += share * sent * sensing.rowPower(subcarrier / lanes, subcarrier % lanes);
        }
        rowPower /= samples;
        for (int tile = 0; tile < observations.length; tile++) {
            observations[tile].copyFrom(allObservations[tile]);
        }
        applyMask(observations);
        operator.predict(mean, prediction);
        applyMask(prediction);
        measureFit();
    }

    private void applyMask(Tile[] tiles) {
        for (int tile = 0; mask != null && tile < tiles.length; tile++) {
            tiles[tile].weightFrom(tiles[tile], rows, mask[tile], ones, zeros);
        }
    }

    void measureFit() {
        fit.clear();
        fit.samples = samples;
        for (int tile = 0; tile < prediction.length; tile++) {
            prediction[tile].correlate(observations[tile], rows.from, sensing.observed(), first, second, sums);
            fit.real += sum(first);
            fit.imaginary += sum(second);
            fit.predicted += sum(sums);
            observations[tile].correlate(observations[tile], rows.from, sensing.observed(), first, second, sums);
            fit.observed += sum(sums);
        }
        residual = fit.residual(1);
    }

    void setMeanAside() {
        for (int tile = 0; tile < mean.length; tile++) {
            setAside[tile].copyFrom(mean[tile]);
        }
    }

    void takeMeanBack() {
        for (int tile = 0; tile < mean.length; tile++) {
            mean[tile].copyFrom(setAside[tile]);
        }
    }

    double samples() {
        return samples;
    }

    double rowPower() {
        return rowPower;
    }

    void startCold() {
        scale(0, 0);
    }

    /** Scales and turns the carried mean to fit the new observations. */
    void refit() {
        double inverse = fit.predicted > LinearModule.MIN_CARRIED_ENERGY ? 1 / fit.predicted : 0;
        scale(fit.real * inverse, fit.imaginary * inverse);
    }

    private void scale(double real, double imaginary) {
        Arrays.fill(first, (float) real);
        Arrays.fill(second, (float) imaginary);
        for (Tile tile : mean) {
            tile.multiply(first, second);
        }
        for (Tile tile : prediction) {
            tile.multiply(first, second);
        }
        measureFit();
    }

    /** The error variance of {@code x} on a subcarrier. */
    double prior(double noise) {
        return Math.max(residual - noise, LinearModule.MIN_VARIANCE_TO_NOISE * noise) / rowPower;
    }

    /** Writes {@link #toB} and {@link #tapPower}. */
    void extrinsic(double noise) {
        double interference = correct(noise);
        double step = Math.min(STEP_PER_DENSITY * density, 1);
        Arrays.fill(first, (float) step);

        for (int tile = 0; tile < mean.length; tile++) {
            inputs[tile].energy(sums);
            for (int lane = 0; lane < lanes; lane++) {
                // What a tap holds above the interference is its own error, and partly that of its neighbours.
                double excess = Math.max(sums[lane] / sensing.antennas - interference, 0);
                toB[tile].variance[lane] = step * step * (interference + (1 - density) * excess);
            }
            inputs[tile].combine(first, mean[tile], ones);
            inputs[tile].energy(sums);
            for (int lane = 0; lane < lanes; lane++) {
                double floor = step * step * interference;
                tapPower[tile][lane] = Math.max(sums[lane] / sensing.antennas - floor, MIN_FIRST_POWER * floor);
            }
        }
    }

    /** Leaves the full correction in the inputs, and returns the variance of its interference. */
    private double correct(double noise) {
        for (int tile = 0; tile < prediction.length; tile++) {
            proposal[tile].residualOf(observations[tile], prediction[tile], rows, sensing.observed());
        }
        double prior = prior(noise);
        return Math.max(
                operator.correct(proposal, prior, noise, usedShare, inputs) - density * prior,
                noise * Float.MIN_NORMAL);
    }

    /** Takes {@link #fromB} as the new {@code x}, in part if it worsens the residual. Returns how far the prediction moved. */
    double absorb() {
        operator.predict(answers, proposal);
        applyMask(proposal);
        double proposed = 0;
        double distance = 0;
        for (int tile = 0; tile < prediction.length; tile++) {
            proposal[tile].compare(observations[tile], prediction[tile], rows.from, sensing.observed(), first, second);
            proposed += sum(first) / samples;
            distance += sum(second) / samples;
        }
        double step = proposed > residual ? 0.5 : 1;
        for (int round = 0; round < MAX_HALVINGS && after(step, proposed, distance) > MAX_GROWTH * residual; round++) {
            step /= 2;
        }
        residual = after(step, proposed, distance);
        Arrays.fill(first, (float) step);
        expected = 0;
        for (int tile = 0; tile < mean.length; tile++) {
            mean[tile].stepTowards(answers[tile], first);
            for (double variance : fromB[tile].variance) {
                expected += variance * rowPower / subcarriers;
            }
        }
        for (int tile = 0; tile < prediction.length; tile++) {
            prediction[tile].stepTowards(proposal[tile], first);
        }
        return step * step * distance;
    }

    private double after(double step, double proposed, double distance) {
        return Math.max((1 - step) * residual + step * proposed - step * (1 - step) * distance, 0);
    }

    /** Hands the posterior mean to the writer. The error is taken to lie in the taps where Module B expects it. */
    void write(double noise, int receiver, ChannelWriter writer) {
        double interference = correct(noise);
        double measuredToExpected = expected > 0 ? Math.max(residual - noise, 0) / expected : 0;

        for (int tile = 0; tile < mean.length; tile++) {
            for (int lane = 0; lane < lanes; lane++) {
                double error = measuredToExpected * fromB[tile].variance[lane];
                first[lane] = (float) Math.min(error / (error + interference), density);
            }
            inputs[tile].combine(first, mean[tile], ones);
        }
        operator.write(inputs, receiver, writer);
    }

    /** Adds {@code conj(prediction) y} over the residual's variance to a tile of shape (M). */
    void addAgreement(double noise, Tile products) {
        Arrays.fill(first, (float) (1 / Math.max(residual, noise)));
        for (int tile = 0; tile < prediction.length; tile++) {
            products.addProducts(prediction[tile], observations[tile], rows.from, sensing.observed(), first);
        }
    }

    void addSlotErrors(double noise, SlotErrors errors) {
        for (int column = 0; column < subcarriers; column++) {
            errors.addColumn(
                    prediction[column / lanes],
                    rows.from,
                    observations[column / lanes],
                    column % lanes,
                    sensing.observed(),
                    1 / Math.max(residual, noise));
        }
    }

    /** This receive antenna has that share of the block's values. All samples must be in use. */
    void measureEnds(double share, BlockEnds ends) {
        int all = sensing.observed();
        int end = BlockEnds.rowsAtEachEnd(all);
        double middle = 0;
        for (int tile = 0; tile < prediction.length; tile++) {
            prediction[tile].distanceTo(observations[tile], rows.from, end, first);
            prediction[tile].distanceTo(observations[tile], rows.from, all - end, second);
            middle += sum(second) - sum(first);
        }
        double perRow = samples / all;
        ends.add(all, share, residual, middle / (perRow * (all - 2 * end)), perRow);
    }

    private static double sum(float[] lanes) {
        double sum = 0;
        for (float lane : lanes) {
            sum += lane;
        }
        return sum;
    }
}
