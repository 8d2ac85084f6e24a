package org.stcs.estimator.paths;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.stcs.estimator.AnyLinks;
import org.stcs.estimator.Link;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.operator.AntennaPilots;
import org.stcs.estimator.operator.BeamPatterns;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.tile.Matrix;

/** The quick ways along the subcarriers must give what the plain ones give. */
class ProductsTest {
    private static final int CAPACITY = 40;

    /** A random block on a link with common pilots, and paths at any delays. */
    private static final class Block {
        final Random random;
        final Setup setup;
        final Axes axes;
        final Responses responses;
        final Residual residual;
        final Training training;
        final int lanes;

        Block(long seed, boolean scalar) {
            random = new Random(seed);
            int subcarriers = 24 + random.nextInt(40);
            int[] positions = random.ints(0, subcarriers + random.nextInt(20))
                    .distinct()
                    .limit(subcarriers)
                    .sorted()
                    .toArray();
            Link link = Link.designed(
                            random.nextBoolean() ? "dft-rp" : "2-bit", 24, subcarriers, 1 + random.nextInt(24), seed)
                    .withSubcarrierPositions(positions)
                    .withReceiveAntennas(2);
            setup = Setup.plain(scalar ? Kernels.scalar() : Kernels.fastest(), link.model(), 1, 0);
            lanes = setup.kernels().layout().lanes();
            axes = new Axes(link.model());
            responses = new Responses(setup, axes, new BeamPatterns(setup.kernels(), link.model(), CAPACITY), CAPACITY);
            residual = new Residual(setup, responses, CAPACITY);
            training = new Training(link.trainingLength());
            training.rows = link.trainingLength();
            Arrays.setAll(training.slots, slot -> slot);
            training.observations = AnyLinks.gaussian(random, link.trainingLength() * link.slotSize());
            training.unused = new boolean[subcarriers];
            training.unused[random.nextInt(subcarriers)] = random.nextBoolean();
            responses.select(training, 0);
            residual.load(training, 1);
            residual.reset();
        }

        PathList drawPaths() {
            PathList paths = new PathList(CAPACITY, 2);
            double spread = random.nextBoolean() ? 0.1 : 1.5;
            for (int count = 1 + random.nextInt(CAPACITY); count > 0; count--) {
                Path path = paths.add();
                path.step[Axes.COLUMN] = random.nextDouble();
                path.step[Axes.DELAY] = random.nextDouble(-spread, spread);
            }
            paths.sortByDelay();
            responses.update(paths);
            return paths;
        }
    }

    @Property(tries = 30, seed = "1")
    void theGridOfDelaysGivesTheExactProducts(@ForAll long seed, @ForAll boolean scalar) {
        Block block = new Block(seed, scalar);
        DelayProducts exact = new ExactDelayProducts(block.setup, block.axes, block.responses, CAPACITY);
        DelayProducts gridded = new GriddedDelayProducts(block.setup, block.axes, block.responses, CAPACITY);
        int slots = block.training.rows;
        // The second round would show whatever the first left behind.
        for (int round = 0; round < 2; round++) {
            PathList paths = block.drawPaths();
            float[] gains = AnyLinks.gaussian(block.random, CAPACITY);
            int first = block.random.nextInt(slots);
            List<List<Matrix>> results = Stream.of(exact, gridded)
                    .map(products -> apply(block, products, paths, gains, first))
                    .toList();
            assertThat(errorDb(results.get(1).get(0), results.get(0).get(0), slots - first, paths.size()))
                    .as("projection")
                    .isLessThan(-85);
            assertThat(errorDb(results.get(1).get(1), results.get(0).get(1), slots - first, paths.size()))
                    .as("slopes")
                    .isLessThan(-65);
            assertThat(errorDb(results.get(1).get(2), results.get(0).get(2), block.responses.tones, slots))
                    .as("difference")
                    .isLessThan(-85);
        }
    }

    /** Returns the projections of the slots from that one on, those on the slopes, and the paths' part of the block, negated. */
    private static List<Matrix> apply(Block block, DelayProducts products, PathList paths, float[] gains, int first) {
        Kernels kernels = block.setup.kernels();
        int slots = block.training.rows;
        Matrix values = new Matrix(kernels, slots, CAPACITY);
        Matrix slopes = new Matrix(kernels, slots, CAPACITY);
        Matrix difference = new Matrix(kernels, block.responses.tones, slots);
        products.update(paths);
        products.load(block.residual.left, first, slots);
        for (int index = 0; index * block.lanes < paths.size(); index++) {
            products.project(1, index, values.tiles[index]);
            products.projectOnSlopes(1, index, slopes.tiles[index]);
        }
        products.subtract(gains, 0, difference.tiles.length, difference);
        return List.of(values, slopes, difference);
    }

    @Property(tries = 30, seed = "2")
    void theOrderOfTheBackProjectionDoesNotMatter(@ForAll long seed, @ForAll boolean scalar) {
        Block block = new Block(seed, scalar);
        AntennaPilots pilots = block.responses.patterns.pilots;
        double doppler = block.random.nextDouble(-0.1, 0.1);
        Matrix expected = project(block, new AntennasFirst(block.setup, block.axes, pilots, block.residual), doppler);
        Matrix actual = project(block, new DelaysFirst(block.setup, block.axes, pilots, block.residual), doppler);
        assertThat(errorDb(actual, expected, pilots.antennas, block.axes.delayBins))
                .isLessThan(-110);
    }

    private static Matrix project(Block block, BackProjection projection, double doppler) {
        Matrix result = new Matrix(block.setup.kernels(), block.setup.antennas(), block.axes.delayBins);
        projection.load();
        projection.select(1, doppler);
        for (int index = 0; index < result.tiles.length; index++) {
            projection.write(index, result.tiles[index]);
        }
        return result;
    }

    private static double errorDb(Matrix actual, Matrix expected, int rows, int columns) {
        double error = 0;
        double energy = 0;
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                error += Math.pow(actual.real(row, column) - expected.real(row, column), 2);
                error += Math.pow(actual.imaginary(row, column) - expected.imaginary(row, column), 2);
                energy += Math.pow(expected.real(row, column), 2) + Math.pow(expected.imaginary(row, column), 2);
            }
        }
        return 10 * Math.log10(error / energy);
    }
}
