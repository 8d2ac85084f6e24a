package org.stcs.estimator.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.stcs.estimator.AnyLinks;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.tile.Tile;

/** Interpolated patterns, and their derivatives, against sums over the transmitter's symbols. */
class BeamPatternsTest {
    private static final long BLOCK = 3;

    @Property(tries = 60, seed = "1")
    void equalTheDirectSumOnAnyLink(@ForAll long seed, @ForAll boolean scalar) {
        Random random = new Random(seed);
        Link link = AnyLinks.draw(random);
        Kernels kernels = scalar ? Kernels.scalar() : Kernels.fastest();
        BeamPatterns patterns = new BeamPatterns(kernels, link.model());
        patterns.select(0);
        patterns.select(BLOCK);
        int lane = kernels.layout().lanes() - 1;
        double[] direction = {random.nextInt(link.polarisations()), random.nextDouble(-1, 1), random.nextDouble(-1, 1)};
        patterns.aim(lane, (int) direction[0], direction[1], direction[2]);
        int slot = random.nextInt(link.trainingLength());
        int rank = patterns.symbolsPerSlot == 1 ? 0 : random.nextInt(link.subcarriers());
        float[] symbol =
                new Pilots(link).symbol(BLOCK, slot, link.model().subcarriers().indexOfRank(rank));

        Tile tile = new Tile(kernels, kernels.layout().squared(patterns.symbols));
        for (BeamPatterns.Part part : BeamPatterns.Part.values()) {
            patterns.write(part, tile);
            double[] expected = directSum(link, patterns.grid, symbol, direction, part);
            double tolerance = part == BeamPatterns.Part.PATTERN ? 2e-4 : 5e-3 * link.antennas();
            int row = slot * patterns.symbolsPerSlot + rank;
            assertThat((double) tile.real(row, lane)).isCloseTo(expected[0], within(tolerance));
            assertThat((double) tile.imaginary(row, lane)).isCloseTo(expected[1], within(tolerance));
        }
    }

    private static double[] directSum(
            Link link, AngleGrid grid, float[] symbol, double[] direction, BeamPatterns.Part part) {
        float[] gains = link.model().array().relativeGains();
        int elements = link.antennas() / link.polarisations();
        double[] sum = new double[2];
        for (int n = (int) direction[0] * elements; n < (direction[0] + 1) * elements; n++) {
            double size = Math.hypot(symbol[2 * n], symbol[2 * n + 1])
                    * Math.hypot(gains[2 * n], gains[2 * n + 1])
                    / Math.sqrt(link.pilotPower());
            double phase = Math.atan2(symbol[2 * n + 1], symbol[2 * n])
                    + Math.atan2(gains[2 * n + 1], gains[2 * n])
                    + 2 * Math.PI * (direction[1] * grid.rowOf(n) + direction[2] * grid.columnOf(n));
            if (part != BeamPatterns.Part.PATTERN) {
                size *= 2
                        * Math.PI
                        * (part == BeamPatterns.Part.DERIVATIVE_BY_ROW_STEP ? grid.rowOf(n) : grid.columnOf(n));
                phase += Math.PI / 2;
            }
            sum[0] += size * Math.cos(phase);
            sum[1] += size * Math.sin(phase);
        }
        return sum;
    }
}
