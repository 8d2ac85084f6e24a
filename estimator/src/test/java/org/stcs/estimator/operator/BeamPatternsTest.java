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
        BeamPatterns patterns = new BeamPatterns(kernels, link.model(), 2);
        patterns.select(0);
        patterns.select(BLOCK);
        int lanes = kernels.layout().lanes();
        double[] direction = {random.nextInt(link.polarisations()), random.nextDouble(-1, 1), random.nextDouble(-1, 1)};
        patterns.directions.aim(1, (int) direction[0], direction[1], direction[2]);
        int slot = random.nextInt(link.trainingLength());
        int rank = patterns.symbolsPerSlot == 1 ? 0 : random.nextInt(link.subcarriers());
        float[] symbol =
                new Pilots(link).symbol(BLOCK, slot, link.model().subcarriers().indexOfRank(rank));

        int column = slot * patterns.symbolsPerSlot + rank;
        Tile tile = new Tile(kernels, 2);
        Tile turns = new Tile(kernels, 2);
        turns.set(1, column % lanes, 0, 1);
        for (Directions.Part part : Directions.Part.values()) {
            patterns.writeConjugate(part, column / lanes, 2, turns, tile);
            double[] expected = directSum(link, patterns.grid, symbol, direction, part);
            double tolerance = part == Directions.Part.VALUE ? 2e-4 : 5e-3 * link.antennas();

            assertThat((double) tile.real(1, column % lanes)).isCloseTo(-expected[1], within(tolerance));
            assertThat((double) tile.imaginary(1, column % lanes)).isCloseTo(-expected[0], within(tolerance));
        }
    }

    @Property(tries = 40, seed = "2")
    void aDirectionRadiatesItsSteeringVector(@ForAll long seed, @ForAll boolean scalar) {
        Random random = new Random(seed);
        Link link = AnyLinks.draw(random);
        Kernels kernels = scalar ? Kernels.scalar() : Kernels.fastest();
        BeamPatterns patterns = new BeamPatterns(kernels, link.model(), 2);
        AngleGrid grid = patterns.grid;
        Directions directions = patterns.directions;
        double[] direction = {random.nextInt(link.polarisations()), random.nextDouble(-1, 1), random.nextDouble(-1, 1)};
        directions.aim(0, (int) direction[0], direction[1], direction[2]);
        directions.aim(1, (int) direction[0], direction[1], direction[2]);
        Tile gains = new Tile(kernels, 2);
        gains.set(0, 0, 3, 2);
        gains.set(1, 0, -2, -2);
        Tile antennas = new Tile(kernels, link.antennas());
        directions.radiate(gains, 2, antennas);
        for (int antenna = 0; antenna < link.antennas(); antenna++) {
            float[] alone = new float[2 * link.antennas()];
            alone[2 * antenna] = (float) Math.sqrt(link.pilotPower());
            double[] expected = directSum(link, grid, alone, direction, Directions.Part.VALUE);
            assertThat((double) antennas.real(antenna, 0)).isCloseTo(expected[0], within(2e-4));
            assertThat((double) antennas.imaginary(antenna, 0)).isCloseTo(expected[1], within(2e-4));
        }
    }

    private static double[] directSum(
            Link link, AngleGrid grid, float[] symbol, double[] direction, Directions.Part part) {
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
            if (part != Directions.Part.VALUE) {
                size *= 2
                        * Math.PI
                        * (part == Directions.Part.DERIVATIVE_BY_ROW_STEP ? grid.rowOf(n) : grid.columnOf(n));
                phase += Math.PI / 2;
            }
            sum[0] += size * Math.cos(phase);
            sum[1] += size * Math.sin(phase);
        }
        return sum;
    }
}
