package org.stcs.estimator.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The forward-backward recursion against a sum over every path. */
class ChainKernelsTest {
    @Property(tries = 100, seed = "2")
    void matchesEnumeration(
            @ForAll @IntRange(min = 1, max = 10) int length, @ForAll long seed, @ForAll boolean scalar) {
        Kernels kernels = scalar ? Kernels.scalar() : Kernels.fastest();
        TileLayout layout = kernels.layout();
        Random random = new Random(seed);
        float[] tile = layout.newTile(length);
        IntStream.range(0, tile.length).forEach(i -> tile[i] = (float) random.nextGaussian());
        float[] memory = layout.newPlane(length);
        IntStream.range(0, memory.length).forEach(i -> memory[i] = random.nextFloat());
        int[] rows = IntStream.range(0, length).map(n -> length - 1 - n).toArray();
        ChainModel model = new ChainModel(layout.lanes());
        for (int lane = 0; lane < layout.lanes(); lane++) {
            model.rise[lane] = random.nextFloat(0.001f, 0.9f);
            model.fall[lane] = random.nextFloat(0.001f, 0.9f);
            model.slope[lane] = random.nextFloat(2);
            model.offset[lane] = -random.nextFloat(8);
            model.tiltSlope[lane] = random.nextFloat();
            model.tiltOffset[lane] = random.nextFloat(0.1f, 1);
        }
        float[] support = layout.newPlane(length);
        ChainPosterior posterior = new ChainPosterior(layout.lanes());
        kernels.chains().infer(tile, rows, memory, model, support, posterior);

        int lane = random.nextInt(layout.lanes());
        double[] energy = Arrays.stream(rows)
                .map(row -> layout.inTile(row, lane))
                .mapToDouble(at -> Math.pow(tile[at], 2) + Math.pow(tile[at + layout.lanes()], 2))
                .toArray();
        double[] ratios = IntStream.range(0, length)
                .mapToDouble(n -> Math.pow(2, model.slope[lane] * energy[n] + model.offset[lane])
                        * (model.tiltSlope[lane] * memory[layout.inPlane(n, lane)] + model.tiltOffset[lane]))
                .toArray();
        Enumeration exact = new Enumeration(ratios, model.rise[lane], model.fall[lane]);
        double[] sums = new double[4];
        for (int n = 0; n < length; n++) {
            double on = exact.on[n];
            assertThat((double) support[layout.inPlane(n, lane)]).isCloseTo(on, within(1e-4));
            sums[0] += on;
            sums[1] += on * energy[n];
            sums[2] += (1 - on) * energy[n];
            sums[3] += on * (1 - on) * energy[n];
        }
        assertThat(new double[] {
                    posterior.onCount[lane],
                    posterior.onEnergy[lane],
                    posterior.offEnergy[lane],
                    posterior.undecidedEnergy[lane]
                })
                .containsExactly(sums, within(1e-3));
        assertThat(posterior.logEvidence(lane)).isCloseTo(Math.log(exact.evidence), within(1e-3));
        assertThat((double) posterior.rises[lane]).isCloseTo(exact.rises, within(1e-3));
        assertThat((double) posterior.falls[lane]).isCloseTo(exact.falls, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void evidenceHoldsFarBeyondTheRangeOfAFloat(boolean scalar) {
        Kernels kernels = scalar ? Kernels.scalar() : Kernels.fastest();
        TileLayout layout = kernels.layout();
        int length = 4096;
        float[] tile = layout.newTile(length);
        tile[layout.inTile(length - 1, 0)] = 100;
        ChainModel model = new ChainModel(layout.lanes());
        model.slope[0] = 1;
        model.offset[0] = -30;
        ChainPosterior posterior = new ChainPosterior(layout.lanes());
        int[] rows = IntStream.range(0, length).toArray();
        kernels.chains().infer(tile, rows, layout.newPlane(length), model, layout.newPlane(length), posterior);
        // Fair coins: one path dominates, with the last state on and all others off.
        assertThat(posterior.logEvidence(0) / Math.log(2)).isCloseTo(10_000 - 30 - length, within(0.1));
    }
}
