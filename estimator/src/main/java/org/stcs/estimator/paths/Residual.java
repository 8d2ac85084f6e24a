package org.stcs.estimator.paths;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.tile.Matrix;
import org.stcs.estimator.tile.Tile;

/** A block's observations, and what the paths leave of them. Both are kept as {@code Y^H}; see {@link Responses}. */
final class Residual {
    /** For each receive antenna. */
    final Matrix[] left;

    final Matrix[] observed;

    /** {@code sum conj(y) residual}, {@code sum |residual|^2} and {@code sum |y|^2}. */
    double overlapReal;

    double overlapImaginary;
    double energy;
    double observedEnergy;

    private final Responses responses;
    private final int lanes;
    private final int subcarriers;
    private final int perSlot;

    /** What the paths predict for the slots that are awaited, negated. */
    private final Matrix[] predicted;

    /** Complex, shape (paths). */
    private final float[] gains;

    private final Matrix bySlot;

    private final int[] toneRows;
    private final int[] inOrder;
    private final float[] real;
    private final float[] imaginary;
    private final float[] sums;

    Residual(Setup setup, Responses responses, int capacity) {
        this.responses = responses;
        lanes = setup.kernels().layout().lanes();
        subcarriers = setup.link().subcarriers().count();
        perSlot = responses.patterns.symbolsPerSlot;
        observed = matrices(setup, responses.tones, responses.symbols);
        left = matrices(setup, responses.tones, responses.symbols);
        predicted = matrices(setup, responses.tones, responses.common ? responses.symbols : 0);

        bySlot = new Matrix(setup.kernels(), setup.trainingLength(), subcarriers);
        gains = new float[2 * capacity];

        inOrder = IntStream.range(0, setup.kernels().layout().squared(Math.max(subcarriers, setup.trainingLength())))
                .toArray();
        toneRows = IntStream.range(0, responses.tones).toArray();
        real = new float[lanes];
        imaginary = new float[lanes];
        sums = new float[lanes];
    }

    private static Matrix[] matrices(Setup setup, int rows, int columns) {
        return Stream.generate(() -> new Matrix(setup.kernels(), rows, columns))
                .limit(setup.receivers())
                .toArray(Matrix[]::new);
    }

    void load(Training training, double scale) {
        for (int receiver = 0; receiver < observed.length; receiver++) {
            load(training, 0, receiver, scale, observed[receiver]);
        }
        observedEnergy = scale * scale * training.power * training.samples;
    }

    /** Takes the rows from that one on, and zeros for the other slots from its tile on. */
    private void load(Training training, int firstRow, int receiver, double scale, Matrix target) {
        int slots = responses.symbols / perSlot;
        for (Tile tile : bySlot.tiles) {
            tile.clear(firstRow / lanes * lanes, slots);
        }
        for (int row = firstRow; row < training.rows; row++) {
            int slot = training.slots[row];
            bySlot.setRow(
                    slot,
                    training.observations,
                    2 * (slot * observed.length + receiver) * subcarriers,
                    subcarriers,
                    (float) scale);
        }
        if (responses.common) {
            for (int index = firstRow / lanes; index * lanes < slots; index++) {
                bySlot.adjointRows(inOrder, index * lanes, subcarriers, target.tiles[index], inOrder);
            }
            return;
        }
        for (int symbol = 0; symbol < responses.symbols; symbol++) {
            int slot = responses.slotOf[symbol];
            int subcarrier = responses.subcarrierOf[symbol];
            target.set(0, symbol, bySlot.real(slot, subcarrier), -bySlot.imaginary(slot, subcarrier));
        }
    }

    /** Writes the residual with a row for each slot, and a column for each subcarrier. */
    void read(int receiver, Matrix result) {
        if (responses.common) {
            result.adjointOf(left[receiver], subcarriers, responses.symbols);
            return;
        }
        for (int symbol = 0; symbol < responses.symbols; symbol++) {
            result.set(
                    responses.slotOf[symbol],
                    responses.subcarrierOf[symbol],
                    left[receiver].real(0, symbol),
                    -left[receiver].imaginary(0, symbol));
        }
    }

    /** Writes the residual, scaled and with a carrier offset taken out, as observations: complex, shape (M, R, P). */
    void write(double scale, double offset, float[] observations) {
        int at = 0;
        for (int slot = 0; slot < responses.symbols / perSlot; slot++) {
            double cos = scale * Math.cos(2 * Math.PI * offset * slot);
            double sin = scale * Math.sin(2 * Math.PI * offset * slot);
            for (Matrix own : left) {
                for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
                    double re = own.real(tone(subcarrier), symbol(slot, subcarrier));
                    double im = own.imaginary(tone(subcarrier), symbol(slot, subcarrier));
                    observations[at++] = (float) (re * cos - im * sin);
                    observations[at++] = (float) -(re * sin + im * cos);
                }
            }
        }
    }

    /** {@code sum |y - residual|^2}: the energy of what the paths explain. */
    double fitEnergy() {
        return observedEnergy - 2 * overlapReal + energy;
    }

    private int tone(int subcarrier) {
        return responses.common ? subcarrier : 0;
    }

    private int symbol(int slot, int subcarrier) {
        return responses.common ? slot : slot * perSlot + subcarrier;
    }

    /** Makes the residual that of the paths' gains. */
    void subtract(PathList paths) {
        subtract(paths, 0);
    }

    /** The same, leaving in the paths whose gain has less than that power. */
    void subtract(PathList paths, double leastPower) {
        reset();
        energy = 0;
        overlapReal = 0;
        overlapImaginary = 0;
        for (int receiver = 0; receiver < left.length; receiver++) {
            weigh(paths, receiver, leastPower, false);
            responses.products.subtract(gains, 0, (responses.known + lanes - 1) / lanes, left[receiver]);
            clearAwaited(left[receiver]);
            measure(receiver);
        }
    }

    private void weigh(PathList paths, int receiver, double leastPower, boolean priors) {
        for (int index = 0; index < paths.size(); index++) {
            double[] gain = priors ? paths.get(index).prior : paths.get(index).gain;
            boolean taken = leastPower == 0 || Path.meanPower(gain) >= leastPower;
            gains[2 * index] = taken ? (float) gain[2 * receiver] : 0;
            gains[2 * index + 1] = taken ? (float) gain[2 * receiver + 1] : 0;
        }
    }

    /** A product fills whole tiles. */
    private void clearAwaited(Matrix matrix) {
        for (int symbol = responses.known; symbol < responses.symbols && symbol % lanes != 0; symbol++) {
            for (int tone = 0; tone < responses.tones; tone++) {
                matrix.set(tone, symbol, 0, 0);
            }
        }
    }

    /** Predicts the slots that are awaited from the paths' priors. */
    void predictAwaited(PathList paths) {
        for (int receiver = 0; receiver < left.length; receiver++) {
            weigh(paths, receiver, 0, true);
            for (int index = responses.known / lanes; index < predicted[receiver].tiles.length; index++) {
                predicted[receiver].tiles[index].clear();
            }
            responses.products.subtract(
                    gains, responses.known / lanes, predicted[receiver].tiles.length, predicted[receiver]);
        }
    }

    /** Makes the residual that of this prediction, on those slots only, and returns its energy. No slot may be missing. */
    double takeAwaited(Training whole, double scale) {
        double sum = 0;
        Arrays.fill(real, 1);
        for (int receiver = 0; receiver < left.length; receiver++) {
            load(whole, responses.known, receiver, scale, left[receiver]);
            for (int index = responses.known / lanes; index < left[receiver].tiles.length; index++) {
                left[receiver].tiles[index].combine(real, predicted[receiver].tiles[index], real);
                left[receiver].tiles[index].energy(sums);
                for (int lane = Math.max(responses.known - index * lanes, 0); lane < lanes; lane++) {
                    sum += sums[lane];
                }
            }
        }
        return sum;
    }

    /** Makes the residual the observations themselves. */
    void reset() {
        for (int receiver = 0; receiver < left.length; receiver++) {
            for (int index = 0; index < left[receiver].tiles.length; index++) {
                left[receiver].tiles[index].copyFrom(observed[receiver].tiles[index]);
            }
        }
        energy = observedEnergy;
    }

    private void measure(int receiver) {
        for (int index = 0; index < left[receiver].tiles.length; index++) {
            left[receiver].tiles[index].correlate(
                    observed[receiver].tiles[index], toneRows, toneRows.length, real, imaginary, sums);
            for (int lane = 0; lane < lanes; lane++) {
                overlapReal += real[lane];
                overlapImaginary += imaginary[lane];
                energy += sums[lane];
            }
        }
    }
}
