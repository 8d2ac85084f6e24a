package org.stcs.estimator.turbo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.stcs.estimator.Link;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.TileLayout;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.link.PilotPattern;
import org.stcs.estimator.operator.Columns;
import org.stcs.estimator.operator.Sensing;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.support.Message;

/** The fast sensing operator and its adjoint against the dense matrix {@code A = S F R}. */
class LinearModuleTest {
    @Property(tries = 60, seed = "4")
    void matchesTheDenseMatrix(
            @ForAll @IntRange(min = 1, max = 80) int antennas, @ForAll long seed, @ForAll boolean scalar) {
        Kernels kernels = scalar ? Kernels.scalar() : Kernels.fastest();
        TileLayout layout = kernels.layout();
        int imaginary = layout.lanes();
        Random random = new Random(seed);
        int length = 1 + random.nextInt(antennas);
        int[] slots = IntStream.range(0, length).filter(slot -> slot % 5 != 1).toArray();
        LinkModel link =
                Link.seeded(antennas, 1, length, seed).withPilotHopping(true).model();
        PilotPattern pattern = link.newPattern();
        pattern.moveTo(7);
        Sensing sensing = Sensing.of(kernels, link);
        sensing.select(7, slots, slots.length);
        Setup setup = Setup.plain(kernels, link, 1, 0);
        LinearModule module = new LinearModule(setup, sensing, new Columns(setup, true), 0, 0);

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
            module.observations.values[layout.inTile(row, 0)] = (float) re;
            module.observations.values[layout.inTile(row, 0) + imaginary] = (float) im;
        }
        Message message = new Message(sensing.newState(), layout.lanes());
        float[] tile = message.mean.values;
        for (int angle = 0; angle < antennas; angle++) {
            tile[layout.inTile(sensing.angles.to[angle], 0)] = (float) (sensing.inputScale() * x[2 * angle]);
            tile[layout.inTile(sensing.angles.to[angle], 0) + imaginary] =
                    (float) (sensing.inputScale() * x[2 * angle + 1]);
        }
        module.takePower();
        module.power[0] = 10;
        module.startCold();
        module.absorb(message, new boolean[1], false);
        module.extrinsic(1e-6, true, message);

        assertThat(module.residual[0]).isCloseTo(residual, within(1e-6));
        for (int angle = 0; angle < antennas; angle++) {
            int at = layout.inTile(sensing.angles.from[angle], 0);
            assertThat((double) tile[at]).isCloseTo(expected[2 * angle], within(1e-4));
            assertThat((double) tile[at + imaginary]).isCloseTo(expected[2 * angle + 1], within(1e-4));
        }
    }
}
