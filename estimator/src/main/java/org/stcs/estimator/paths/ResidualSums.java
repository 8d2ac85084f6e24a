package org.stcs.estimator.paths;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.SlotErrors;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.tile.Matrix;
import org.stcs.estimator.tile.Plane;
import org.stcs.estimator.tile.Tile;

/** Sums over the {@link Residual}, by slot and by subcarrier. The <em>fit</em> is what the paths explain of the observations. */
final class ResidualSums {
    private final Responses responses;
    private final Residual residual;
    private final int lanes;
    private final int subcarriers;
    private final RowMap toneRows;
    private final Tile fit;

    /** One if the rows are subcarriers, and otherwise one for each tile of subcarriers. */
    private final Tile[] products;

    private final Plane powers;

    /** Complex, for each row. */
    private final float[] toneOffsets;

    private final int[] rowOfSlot;
    private final float[] ones;
    private final float[] real;
    private final float[] imaginary;
    private final float[] sums;

    ResidualSums(Setup setup, Responses responses, Residual residual) {
        Kernels kernels = setup.kernels();
        this.responses = responses;
        this.residual = residual;
        lanes = kernels.layout().lanes();
        subcarriers = setup.link().subcarriers().count();
        toneRows = RowMap.gathering(responses.tones, tone -> tone);
        fit = new Tile(kernels, responses.tones);
        products = Tile.array(kernels, responses.common ? 1 : kernels.layout().tilesFor(subcarriers), responses.tones);
        powers = new Plane(kernels, responses.tones);
        toneOffsets = Tile.realFactors(responses.tones, 1);
        rowOfSlot = new int[setup.trainingLength()];
        ones = Tile.ones(lanes);
        real = new float[lanes];
        imaginary = new float[lanes];
        sums = new float[lanes];
    }

    private void takeFit(int receiver, int index) {
        fit.residualOf(
                residual.observed[receiver].tiles[index],
                residual.left[receiver].tiles[index],
                toneRows,
                responses.tones);
    }

    /** Adds each slot's error against the paths: plainly, and with each subcarrier's fit times its offset. */
    void addSlotErrors(Training training, double[] offsets, SlotErrors errors, SlotErrors slopes) {
        Arrays.fill(rowOfSlot, -1);
        for (int row = 0; row < training.rows; row++) {
            rowOfSlot[training.slots[row]] = row;
        }
        for (int tone = 0; responses.common && tone < responses.tones; tone++) {
            toneOffsets[2 * tone] = (float) offsets[tone];
        }
        for (int receiver = 0; receiver < residual.left.length; receiver++) {
            for (int index = 0; index * lanes < responses.known; index++) {
                Tile left = residual.left[receiver].tiles[index];
                takeFit(receiver, index);
                fit.correlate(left, toneRows.from, responses.tones, real, imaginary, sums);
                addLanes(index, null, errors);
                fit.modulateFrom(fit, toneRows, responses.tones, toneOffsets);
                fit.correlate(left, toneRows.from, responses.tones, real, imaginary, sums);
                addLanes(index, responses.common ? null : offsets, slopes);
            }
        }
    }

    /** Both factors of the sums are stored as their conjugates. */
    private void addLanes(int index, double @Nullable [] bySubcarrier, SlotErrors errors) {
        for (int lane = 0; lane < lanes && index * lanes + lane < responses.symbols; lane++) {
            int row = rowOfSlot[responses.slotOf[index * lanes + lane]];
            int subcarrier = responses.subcarrierOf[index * lanes + lane];
            if (row >= 0 && subcarrier < subcarriers) {
                double weight = bySubcarrier == null ? 1 : bySubcarrier[subcarrier];
                errors.real[row] += weight * real[lane];
                errors.imaginary[row] -= weight * imaginary[lane];
                errors.energy[row] += weight * weight * sums[lane];
            }
        }
    }

    /** Writes {@code sum conj(fit) observed} for each subcarrier. */
    void correlateFit(double[] result) {
        for (Tile tile : products) {
            tile.clear();
        }
        for (int receiver = 0; receiver < residual.left.length; receiver++) {
            for (int index = 0; index * lanes < responses.known; index++) {
                takeFit(receiver, index);
                // Both are stored as their conjugates, so the factors change places.
                products[index % products.length].addProducts(
                        residual.observed[receiver].tiles[index], fit, toneRows.from, responses.tones, ones);
            }
        }
        if (responses.common) {
            products[0].sumLanes(subcarriers, result);
            return;
        }
        for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
            result[2 * subcarrier] = products[subcarrier / lanes].real(0, subcarrier % lanes);
            result[2 * subcarrier + 1] = products[subcarrier / lanes].imaginary(0, subcarrier % lanes);
        }
    }

    /** The power by which single subcarriers exceed the mean of all, beyond chance, spread over all. Only for common pilots. */
    double unevenPower(double slots) {
        if (!responses.common) {
            return 0;
        }
        powers.clear();
        for (Matrix part : residual.left) {
            for (Tile tile : part.tiles) {
                powers.addEnergy(tile, toneRows.from, ones);
            }
        }
        double mean = residual.energy / subcarriers;
        double excess = 0;
        for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
            excess += Chance.beyond(powers.sumOfRow(subcarrier) - mean, 4 * mean / Math.sqrt(slots));
        }
        return excess / (slots * subcarriers * residual.left.length);
    }
}
