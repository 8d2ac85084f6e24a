package org.stcs.estimator.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.stcs.estimator.kernel.Enumeration;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.kernel.TileLayout;
import org.stcs.estimator.link.AntennaArray;
import org.stcs.estimator.solver.MarkovPrior;
import org.stcs.estimator.solver.Variant;
import org.stcs.estimator.solver.Workspace;
import org.stcs.estimator.tile.Tile;

/** Module B of STCS-FS and of Turbo-CS, as printed, against Bayes' rule and steps 6 and 7 of Algorithm 1. */
class SubcarrierSupportTest {
    private static final int ANTENNAS = 8;
    private static final double NOISE = 0.7;
    private static final MarkovPrior PRIOR = new MarkovPrior(1, 0.05, 0.2, 0.08);
    private static final double VARIANCE = PRIOR.power() / PRIOR.density();
    private static final double GAIN = VARIANCE / (VARIANCE + NOISE);

    private static double ratio(double value) {
        return (1 - GAIN) * Math.exp(GAIN * value * value / NOISE);
    }

    /** {@code P(s[n] = 1)} on one subcarrier, given real inputs of shape (P, N). */
    private static double[] support(double[][] inputs, int subcarrier, boolean common) {
        double[] values = new double[ANTENNAS];
        if (common) {
            Arrays.setAll(
                    values,
                    n -> Arrays.stream(inputs).mapToDouble(row -> ratio(row[n])).reduce(1, (a, b) -> a * b));
            return new Enumeration(values, PRIOR.rise(), PRIOR.fall()).on;
        }
        Arrays.setAll(values, n -> 1 / (1 + PRIOR.fall() / PRIOR.rise() / ratio(inputs[subcarrier][n])));
        return values;
    }

    @Property(tries = 60, seed = "3")
    void theExtrinsicMessageMatchesEnumeration(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 35) int subcarriers,
            @ForAll boolean common,
            @ForAll boolean scalar) {
        Kernels kernels = scalar ? Kernels.scalar() : Kernels.fastest();
        TileLayout layout = kernels.layout();
        int lanes = layout.lanes();
        Random random = new Random(seed);
        double[][] inputs = new double[subcarriers][];
        Arrays.setAll(inputs, p -> random.doubles(ANTENNAS, -1.7, 1.7).toArray());
        double[] noise = new double[lanes];
        Arrays.fill(noise, NOISE);
        Support[] modules = (common ? Structure.FREQUENCY : Structure.NONE)
                .newModules(
                        kernels,
                        AntennaArray.line(ANTENNAS),
                        1,
                        subcarriers,
                        Variant.USUAL.withPrintedForm(true).withPrior(PRIOR),
                        new Workspace());
        Message[] tiles = new Message[modules.length];
        Arrays.setAll(tiles, tile -> new Message(new Tile(kernels, ANTENNAS), lanes));
        for (int i = 0; i < subcarriers * ANTENNAS; i++) {
            int p = i / ANTENNAS;
            tiles[p / lanes].mean.set(i % ANTENNAS, p % lanes, (float) inputs[p][i % ANTENNAS], 0);
        }
        for (int tile = 0; tile < modules.length; tile++) {
            modules[tile].startCold(new double[][] {noise}, 1, 1);
            Arrays.fill(tiles[tile].variance, NOISE);
            modules[tile].weigh(new Message[] {tiles[tile]}, RowMap.runsInPlace(1, ANTENNAS), false);
        }
        Message extrinsic = new Message(new Tile(kernels, ANTENNAS), lanes);
        for (int p = 0; p < subcarriers; p++) {
            if (p % lanes == 0) {
                modules[p / lanes].infer(1);
                modules[p / lanes].extrinsic(0, extrinsic);
            }
            double[] on = support(inputs, p, common);
            double posterior = 0;
            for (int n = 0; n < ANTENNAS; n++) {
                posterior += on[n] * (GAIN * NOISE + (1 - on[n]) * Math.pow(GAIN * inputs[p][n], 2)) / ANTENNAS;
            }
            double variance = 1 / (1 / posterior - 1 / NOISE);
            assertThat(extrinsic.variance[p % lanes]).isCloseTo(variance, within(1e-4));
            for (int n = 0; n < ANTENNAS; n++) {
                double expected = variance * inputs[p][n] * (on[n] * GAIN / posterior - 1 / NOISE);
                assertThat((double) extrinsic.mean.real(n, p % lanes)).isCloseTo(expected, within(1e-3));
            }
        }
    }
}
