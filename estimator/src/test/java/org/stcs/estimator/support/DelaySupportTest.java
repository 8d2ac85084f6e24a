package org.stcs.estimator.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.stcs.estimator.kernel.Enumeration;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.kernel.TileLayout;
import org.stcs.estimator.link.AntennaArray;
import org.stcs.estimator.solver.Variant;
import org.stcs.estimator.solver.Workspace;
import org.stcs.estimator.tile.Tile;

/** Module B against Bayes' rule, written out with Gaussian densities and a sum over every support. */
class DelaySupportTest {
    private static final int ANTENNAS = 9;
    private static final double NOISE = 0.7;
    private static final double VARIANCE = 5;

    private static double density(double energy, double variance) {
        return Math.exp(-energy / variance) / (Math.PI * variance);
    }

    @Property(tries = 100, seed = "3")
    void tapActivityAndExtrinsicMeanMatchEnumeration(@ForAll long seed, @ForAll boolean scalar) {
        Kernels kernels = scalar ? Kernels.scalar() : Kernels.fastest();
        TileLayout layout = kernels.layout();
        Random random = new Random(seed);
        Message input = new Message(new Tile(kernels, ANTENNAS), layout.lanes());
        float[] mean = input.mean.values;

        double[] energy = new double[ANTENNAS];
        for (int n = 0; n < ANTENNAS; n++) {

            mean[layout.inTile(n, 0)] = (float) (random.nextGaussian() * (n < 3 ? 1.5 : 0.7));
            mean[layout.inTile(n, 0) + layout.lanes()] = (float) (random.nextGaussian() * 0.6);
            energy[n] =
                    Math.pow(mean[layout.inTile(n, 0)], 2) + Math.pow(mean[layout.inTile(n, 0) + layout.lanes()], 2);
        }
        Support module = Structure.DELAY
                .newModules(kernels, AntennaArray.line(ANTENNAS), 1, 1, Variant.USUAL, new Workspace())[0];
        module.startCold(new double[][] {{0.3 * VARIANCE}}, 1, 1);
        Message output = new Message(new Tile(kernels, ANTENNAS), layout.lanes());
        input.variance[0] = NOISE;
        module.weigh(new Message[] {input}, RowMap.runsInPlace(1, ANTENNAS), false);
        module.infer(1);
        module.extrinsic(0, output);

        double[] ratios = Arrays.stream(energy)
                .map(e -> density(e, VARIANCE + NOISE) / density(e, NOISE))
                .toArray();
        Enumeration chain = new Enumeration(ratios, 0.1 * 0.3 / 0.7, 0.1);
        double active = 0.1 * chain.evidence / (0.1 * chain.evidence + 0.9);
        assertThat(module.activity[0]).isCloseTo(active, within(1e-4));

        double gain = VARIANCE / (VARIANCE + NOISE);
        double posteriorVariance = 0;
        for (int n = 0; n < ANTENNAS; n++) {
            double on = active * chain.on[n];
            posteriorVariance += (on * gain * NOISE + on * (1 - on) * gain * gain * energy[n]) / ANTENNAS;
        }
        double share = Math.min(posteriorVariance / NOISE, 1);
        double correlation = 0;
        double norm = 0;
        for (int n = 0; n < ANTENNAS; n++) {
            correlation += (active * chain.on[n] * gain - share) * energy[n];
            norm += Math.pow(active * chain.on[n] * gain - share, 2) * energy[n];
        }
        double fit = Math.max(0, Math.min(correlation / norm, 1 / (1 - Math.min(share, 0.95))));
        for (int n = 0; n < ANTENNAS; n++) {
            double expected = fit * (active * chain.on[n] * gain - share) * mean[layout.inTile(n, 0)];
            assertThat((double) output.mean.real(n, 0)).isCloseTo(expected, within(2e-3));
        }
    }
}
