package org.stcs.estimator.paths;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.SlotErrors;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.tile.Matrix;
import org.stcs.estimator.tile.Tile;

/** A block's observations, and what the paths leave of them. Both are kept as {@code Y^H}; see {@link Responses}. */
final class Residual {
    /** For each receive antenna. */
    final Matrix[] left;

    final Matrix[] observed;
    private final Responses responses;
    private final int lanes;
    private final int subcarriers;
    private final int perSlot;
    private final Matrix beamsAdjoint;
    private final Matrix weighted;
    private final Matrix weightedAdjoint;
    private final int[] toneRows;
    private final float[] real;
    private final float[] imaginary;
    private final float[] sums;

    /** {@code sum conj(y) residual}, {@code sum |residual|^2} and {@code sum |y|^2}. */
    double overlapReal;

    double overlapImaginary;
    double energy;
    double observedEnergy;

    Residual(Setup setup, Responses responses, int capacity) {
        Kernels kernels = setup.kernels();
        this.responses = responses;
        lanes = kernels.layout().lanes();
        subcarriers = setup.link().subcarriers().count();
        perSlot = responses.patterns.symbolsPerSlot;
        observed = matrices(setup, responses);
        left = matrices(setup, responses);
        beamsAdjoint = new Matrix(kernels, capacity, responses.symbols);
        weighted = new Matrix(kernels, responses.tones, capacity);
        weightedAdjoint = new Matrix(kernels, capacity, responses.tones);
        toneRows = IntStream.range(0, responses.tones).toArray();
        real = new float[lanes];
        imaginary = new float[lanes];
        sums = new float[lanes];
    }

    private static Matrix[] matrices(Setup setup, Responses responses) {
        return Stream.generate(() -> new Matrix(setup.kernels(), responses.tones, responses.symbols))
                .limit(setup.receivers())
                .toArray(Matrix[]::new);
    }

    void load(Training training, double scale) {
        for (int receiver = 0; receiver < observed.length; receiver++) {
            observed[receiver].clear(responses.tones, responses.symbols);
            for (int row = 0; row < training.rows; row++) {
                int slot = training.slots[row];
                int from = 2 * (slot * observed.length + receiver) * subcarriers;
                for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++, from += 2) {
                    observed[receiver].set(
                            tone(subcarrier),
                            symbol(slot, subcarrier),
                            scale * training.observations[from],
                            -scale * training.observations[from + 1]);
                }
            }
        }
        observedEnergy = scale * scale * training.power * training.samples;
    }

    /** Writes the residual of one tile of subcarriers, with a row for each slot. */
    void read(int receiver, int index, Tile result) {
        for (int lane = 0; lane < lanes; lane++) {
            int subcarrier = index * lanes + lane;
            for (int slot = 0; slot < responses.symbols / perSlot; slot++) {
                if (subcarrier < subcarriers) {
                    int symbol = symbol(slot, subcarrier);
                    result.set(
                            slot,
                            lane,
                            left[receiver].real(tone(subcarrier), symbol),
                            -left[receiver].imaginary(tone(subcarrier), symbol));
                } else {
                    result.set(slot, lane, 0, 0);
                }
            }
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

    /** Adds each slot's error against the paths: plainly, and with each subcarrier's fit times its offset. */
    void addSlotErrors(Training training, double[] offsets, SlotErrors errors, SlotErrors slopes) {
        for (int receiver = 0; receiver < left.length; receiver++) {
            for (int row = 0; row < training.rows; row++) {
                for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
                    int symbol = symbol(training.slots[row], subcarrier);
                    float re = left[receiver].real(tone(subcarrier), symbol);
                    float im = left[receiver].imaginary(tone(subcarrier), symbol);
                    float fitRe = observed[receiver].real(tone(subcarrier), symbol) - re;
                    float fitIm = observed[receiver].imaginary(tone(subcarrier), symbol) - im;
                    errors.add(row, 1, fitRe, -fitIm, re, -im);
                    float offset = (float) offsets[subcarrier];
                    slopes.add(row, 1, offset * fitRe, -offset * fitIm, re, -im);
                }
            }
        }
    }

    /** Writes {@code sum conj(fit) observed} for each subcarrier, where the fit is what the paths explain. */
    void correlateFit(double[] products) {
        Arrays.fill(products, 0);
        for (int receiver = 0; receiver < left.length; receiver++) {
            for (int slot = 0; slot < responses.symbols / perSlot; slot++) {
                for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
                    int symbol = symbol(slot, subcarrier);
                    float re = observed[receiver].real(tone(subcarrier), symbol);
                    float im = observed[receiver].imaginary(tone(subcarrier), symbol);
                    float fitRe = re - left[receiver].real(tone(subcarrier), symbol);
                    float fitIm = im - left[receiver].imaginary(tone(subcarrier), symbol);
                    // Both are stored as their conjugates.
                    products[2 * subcarrier] += fitRe * re + fitIm * im;
                    products[2 * subcarrier + 1] += fitIm * re - fitRe * im;
                }
            }
        }
    }

    /** {@code sum |y - residual|^2}: the energy of what the paths explain. */
    double fitEnergy() {
        return observedEnergy - 2 * overlapReal + energy;
    }

    /** The power by which single subcarriers exceed the mean of all, beyond chance, spread over all. Only for common pilots. */
    double unevenPower(double slots) {
        double mean = energy / subcarriers;
        double excess = 0;
        for (int subcarrier = 0; responses.common && subcarrier < subcarriers; subcarrier++) {
            double own = 0;
            for (Matrix part : left) {
                for (int slot = 0; slot < responses.symbols; slot++) {
                    own += part.real(subcarrier, slot) * part.real(subcarrier, slot)
                            + part.imaginary(subcarrier, slot) * part.imaginary(subcarrier, slot);
                }
            }
            excess += Chance.beyond(own - mean, 4 * mean / Math.sqrt(slots));
        }
        return excess / (slots * subcarriers * left.length);
    }

    private int tone(int subcarrier) {
        return responses.common ? subcarrier : 0;
    }

    private int symbol(int slot, int subcarrier) {
        return responses.common ? slot : slot * perSlot + subcarrier;
    }

    /** Call it when the responses have changed. */
    void follow(PathList paths) {
        beamsAdjoint.adjointOf(responses.beams, responses.symbols, paths.size());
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
            for (int index = 0; index * lanes < paths.size(); index++) {
                for (int lane = 0; lane < lanes; lane++) {
                    int path = index * lanes + lane;
                    boolean taken = path < paths.size() && Path.meanPower(paths.get(path).gain) >= leastPower;
                    real[lane] = taken ? (float) paths.get(path).gain[2 * receiver] : 0;
                    imaginary[lane] = taken ? (float) -paths.get(path).gain[2 * receiver + 1] : 0;
                }
                weighted.tiles[index].copyFrom(responses.delays.tiles[index]);
                weighted.tiles[index].multiply(real, imaginary);
            }
            weightedAdjoint.adjointOf(weighted, responses.tones, paths.size());
            left[receiver].addProduct(
                    -1, weightedAdjoint, beamsAdjoint, responses.tones, paths.size(), responses.symbols);
            measure(receiver);
        }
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

    /** Writes {@code residual tones} for one tile of paths: a row for each symbol. */
    void project(int receiver, Tile tones, Tile result) {
        result.clear();
        left[receiver].multiply(1, responses.symbols, 0, responses.tones, tones, result);
    }
}
