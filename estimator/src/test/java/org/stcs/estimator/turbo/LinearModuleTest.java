package org.stcs.estimator.turbo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.TileLayout;
import org.stcs.estimator.link.PilotPattern;
import org.stcs.estimator.sensing.Columns;
import org.stcs.estimator.sensing.Sensing;
import org.stcs.estimator.solver.Variant;
import org.stcs.estimator.support.Structure;

/** The fast sensing operator and its adjoint against the dense matrix {@code A = S F R}. */
class LinearModuleTest {
    @Property(tries = 60, seed = "4")
    void matchesTheDenseMatrix(
            @ForAll @IntRange(min = 8, max = 80) int antennas, @ForAll long seed, @ForAll boolean scalar) {
        Kernels kernels = scalar ? Kernels.scalar() : Kernels.fastest();
        TileLayout layout = kernels.layout();
        int imaginary = layout.lanes();
        Random random = new Random(seed);
        int length = 1 + random.nextInt(antennas);
        int[] slots = IntStream.range(0, length).filter(slot -> slot % 5 != 1).toArray();
        PilotPattern pattern = PilotPattern.seeded(antennas, length, seed, true);
        Sensing sensing = new Sensing(kernels, pattern, 1);
        sensing.select(7, slots, slots.length);
        LinearModule module = new LinearModule(kernels, sensing, new Columns(kernels, 1, length, true), 0, false);

        double[] x = random.doubles(2L * antennas, -1, 1).toArray();
        double[] expected = x.clone();
        double residual = 0;
        for (int row = 0; row < slots.length; row++) {
            // Each observation is A x plus a small known error, which the adjoint must spread back over the angles.
            double errorRe = 1e-2 * random.nextGaussian();
            double errorIm = 1e-2 * random.nextGaussian();
            residual += (errorRe * errorRe + errorIm * errorIm) / slots.length;
            double re = errorRe;
            double im = errorIm;
            for (int position = 0; position < antennas; position++) {
                double phase = -2 * Math.PI * pattern.rowOf(slots[row]) * position / antennas;
                double cos = Math.cos(phase) / Math.sqrt(antennas);
                double sin = Math.sin(phase) / Math.sqrt(antennas);
                int at = 2 * pattern.angleAt(position);
                re += cos * x[at] - sin * x[at + 1];
                im += cos * x[at + 1] + sin * x[at];
                expected[at] += (cos * errorRe + sin * errorIm) * antennas / slots.length;
                expected[at + 1] += (cos * errorIm - sin * errorRe) * antennas / slots.length;
            }
            module.observations[layout.inTile(row, 0)] = (float) re;
            module.observations[layout.inTile(row, 0) + imaginary] = (float) im;
        }
        float[] tile = layout.newTile(antennas);
        for (int angle = 0; angle < antennas; angle++) {
            tile[layout.inTile(sensing.angles.to[angle], 0)] = (float) (sensing.unitary * x[2 * angle]);
            tile[layout.inTile(sensing.angles.to[angle], 0) + imaginary] = (float) (sensing.unitary * x[2 * angle + 1]);
        }
        module.power[0] = 10;
        module.startCold();
        module.absorb(tile, Structure.DELAY.newModules(kernels, antennas, 1, Variant.USUAL)[0]);
        module.extrinsic(1e-6, tile);

        assertThat(module.residual[0]).isCloseTo(residual, within(1e-6));
        for (int angle = 0; angle < antennas; angle++) {
            int at = layout.inTile(sensing.angles.from[angle], 0);
            assertThat((double) tile[at]).isCloseTo(expected[2 * angle], within(1e-4));
            assertThat((double) tile[at + imaginary]).isCloseTo(expected[2 * angle + 1], within(1e-4));
        }
    }
}
