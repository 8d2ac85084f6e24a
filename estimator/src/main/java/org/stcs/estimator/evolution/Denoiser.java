package org.stcs.estimator.evolution;

import java.util.Arrays;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.link.AntennaArray;
import org.stcs.estimator.solver.Variant;
import org.stcs.estimator.solver.Workspace;
import org.stcs.estimator.support.Message;
import org.stcs.estimator.support.Structure;
import org.stcs.estimator.support.Support;
import org.stcs.estimator.tile.Tile;

/** The paper's {@code D_B}: the estimator's own Module B, on plain complex arrays of shape (P, N). */
final class Denoiser {
    private final int lanes;
    private final int antennas;
    private final int columns;
    private final Support[] modules;
    private final Message[][] inputs;
    private final Message output;
    private final RowMap[] inOrder;

    Denoiser(Kernels kernels, Structure structure, int antennas, int columns, Variant variant) {
        this.antennas = antennas;
        this.columns = columns;
        lanes = kernels.layout().lanes();
        modules = structure.newModules(kernels, AntennaArray.line(antennas), 1, columns, variant, new Workspace());
        inputs = new Message[modules.length][];
        Arrays.setAll(inputs, tile -> new Message[] {new Message(new Tile(kernels, antennas), lanes)});
        output = new Message(new Tile(kernels, antennas), lanes);
        inOrder = RowMap.runsInPlace(1, antennas);
    }

    /** See {@link Support#startCold}. */
    void start(double[] power, double observedShare, double unit) {
        for (int tile = 0; tile < modules.length; tile++) {
            modules[tile].startCold(new double[][] {lanesOf(power, tile)}, observedShare, unit);
        }
    }

    /** Takes an input with that error variance in each column, and writes the extrinsic and the posterior mean. */
    void apply(double[] input, double[] variance, double independence, double[] extrinsic, double[] posterior) {
        modules[0].discount(independence);
        for (int tile = 0; tile < modules.length; tile++) {
            pack(input, tile);
            System.arraycopy(lanesOf(variance, tile), 0, inputs[tile][0].variance, 0, lanes);
            modules[tile].weigh(inputs[tile], inOrder, false);
        }
        for (int tile = 0; tile < modules.length; tile++) {
            modules[tile].infer(1);
            modules[tile].extrinsic(0, output);
            unpack(tile, extrinsic);
            modules[tile].posteriorMean(0, 1, output.mean);
            unpack(tile, posterior);
        }
    }

    double activity(int column) {
        return modules[column / lanes].activity[column % lanes];
    }

    private double[] lanesOf(double[] values, int tile) {
        return Arrays.copyOfRange(values, tile * lanes, (tile + 1) * lanes);
    }

    private void pack(double[] values, int tile) {

        for (int lane = 0; lane < Math.min(lanes, columns - tile * lanes); lane++) {
            int first = 2 * antennas * (tile * lanes + lane);
            for (int angle = 0; angle < antennas; angle++) {
                inputs[tile][0].mean.set(
                        angle, lane, (float) values[first + 2 * angle], (float) values[first + 2 * angle + 1]);
            }
        }
    }

    private void unpack(int tile, double[] values) {

        for (int lane = 0; lane < Math.min(lanes, columns - tile * lanes); lane++) {
            int first = 2 * antennas * (tile * lanes + lane);
            for (int angle = 0; angle < antennas; angle++) {
                values[first + 2 * angle] = output.mean.real(angle, lane);
                values[first + 2 * angle + 1] = output.mean.imaginary(angle, lane);
            }
        }
    }
}
