package org.stcs.estimator.evolution;

import java.util.Arrays;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.kernel.TileLayout;
import org.stcs.estimator.solver.Variant;
import org.stcs.estimator.support.Structure;
import org.stcs.estimator.support.Support;

/** The paper's {@code D_B}: the estimator's own Module B, on plain complex arrays of shape (P, N). */
final class Denoiser {
    private final TileLayout layout;
    private final int antennas;
    private final int columns;
    private final Support[] modules;
    private final float[][] inputs;
    private final float[] output;
    private final RowMap inOrder;

    Denoiser(Kernels kernels, Structure structure, int antennas, int columns, Variant variant) {
        this.antennas = antennas;
        this.columns = columns;
        layout = kernels.layout();
        modules = structure.newModules(kernels, antennas, columns, variant);
        inputs = new float[modules.length][];
        Arrays.setAll(inputs, tile -> layout.newTile(antennas));
        output = layout.newTile(antennas);
        inOrder = RowMap.gathering(antennas, angle -> angle);
    }

    /** See {@link Support#startCold}. */
    void start(double[] power, double observedShare, double unit) {
        for (int tile = 0; tile < modules.length; tile++) {
            modules[tile].startCold(lanesOf(power, tile), observedShare, unit);
        }
    }

    /** Takes an input with that error variance in each column, and writes the extrinsic and the posterior mean. */
    void apply(double[] input, double[] variance, double independence, double[] extrinsic, double[] posterior) {
        modules[0].discount(independence);
        for (int tile = 0; tile < modules.length; tile++) {
            pack(input, tile);
            modules[tile].weigh(inputs[tile], inOrder, lanesOf(variance, tile), false);
        }
        for (int tile = 0; tile < modules.length; tile++) {
            modules[tile].denoise(inputs[tile], inOrder, 1, output);
            unpack(tile, extrinsic);
            modules[tile].posteriorMean(inputs[tile], inOrder, 1, output);
            unpack(tile, posterior);
        }
    }

    double activity(int column) {
        return modules[column / layout.lanes()].activity(column % layout.lanes());
    }

    private double[] lanesOf(double[] values, int tile) {
        return Arrays.copyOfRange(values, tile * layout.lanes(), (tile + 1) * layout.lanes());
    }

    private void pack(double[] values, int tile) {
        int lanes = layout.lanes();
        for (int lane = 0; lane < Math.min(lanes, columns - tile * lanes); lane++) {
            int first = 2 * antennas * (tile * lanes + lane);
            for (int part = 0; part < 2 * antennas; part++) {
                inputs[tile][layout.inPlane(part, lane)] = (float) values[first + part];
            }
        }
    }

    private void unpack(int tile, double[] values) {
        int lanes = layout.lanes();
        for (int lane = 0; lane < Math.min(lanes, columns - tile * lanes); lane++) {
            int first = 2 * antennas * (tile * lanes + lane);
            for (int part = 0; part < 2 * antennas; part++) {
                values[first + part] = output[layout.inPlane(part, lane)];
            }
        }
    }
}
