package org.stcs.estimator.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.stcs.estimator.AnyLinks;
import org.stcs.estimator.Link;
import org.stcs.estimator.algebra.SmallMatrix;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.kernel.TileLayout;
import org.stcs.estimator.link.Subcarriers;
import org.stcs.estimator.solver.Need;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.tile.Tile;

/** Both forms of the sensing operator against the dense matrix, on links of every kind and on both kernels. */
class SensingTest {
    private static final long BLOCK = 3;
    private static final int[] IN_ORDER = IntStream.range(0, 128).toArray();

    /** One subcarrier of a random link. */
    private static final class Case {
        final Random random;
        final Kernels kernels;
        final Link link;
        final Sensing sensing;
        final int[] slots;
        final int rank;
        final int index;
        final int lane;
        final SmallMatrix matrix;

        Case(long seed, boolean scalar, boolean lossy) {
            random = new Random(seed);
            kernels = scalar ? Kernels.scalar() : Kernels.fastest();
            link = AnyLinks.draw(random);
            slots = IntStream.range(0, link.trainingLength())
                    .filter(slot -> !lossy || slot % 5 != 1)
                    .toArray();
            sensing = Sensing.of(kernels, link.model());
            sensing.select(BLOCK, slots, slots.length);
            rank = random.nextInt(link.subcarriers());
            index = rank / kernels.layout().lanes();
            lane = rank % kernels.layout().lanes();
            matrix = Dense.sensing(link, BLOCK, slots, rank);
        }

        Tile state(SmallMatrix angles) {
            Tile state = sensing.newState();
            Dense.put(angles, 0, sensing.inputScale(), state, sensing.angles.to, lane);
            sensing.sense(state, index);
            return state;
        }

        Tile tileOf(SmallMatrix column) {
            Tile tile = new Tile(kernels, Math.max(link.trainingLength(), link.antennas()));
            Dense.put(column, 0, 1, tile, IN_ORDER, lane);
            return tile;
        }
    }

    @Property(tries = 150, seed = "1")
    void forwardAndAdjoint(@ForAll long seed, @ForAll boolean scalar) {
        Case given = new Case(seed, scalar, true);
        Sensing sensing = given.sensing;
        SmallMatrix x = Dense.random(given.random, sensing.antennas, 1);
        Dense.assertHolds(given.state(x), sensing.predictionRows(), given.lane, Dense.times(given.matrix, x), 0, 1);

        SmallMatrix y = Dense.random(given.random, given.slots.length, 1);
        Tile result = new Tile(given.kernels, sensing.antennas);
        sensing.backProject(given.tileOf(y), given.index, result);
        Dense.assertHolds(result, sensing.angles.from, given.lane, Dense.times(given.matrix.adjoint(), y), 0, 1);
    }

    @Property(tries = 150, seed = "2")
    void theCorrectionIsTheLmmseEstimate(@ForAll long seed, @ForAll boolean scalar) {
        Case given = new Case(seed, scalar, false);
        Sensing sensing = given.sensing;
        double prior = 0.6;
        double noise = 0.2;
        SmallMatrix x = Dense.random(given.random, sensing.antennas, 1);
        SmallMatrix y = Dense.random(given.random, given.slots.length, 1);
        SmallMatrix inverse = Dense.times(given.matrix, given.matrix.adjoint());
        inverse.addToDiagonal(noise / prior);
        inverse.invert();
        SmallMatrix filter = Dense.times(given.matrix.adjoint(), inverse);
        SmallMatrix residual = Dense.times(given.matrix, x);
        residual.mix(-1, y, 1);
        SmallMatrix posterior = Dense.times(filter, residual);
        posterior.mix(1, x, 1);

        double extrinsic = sensing.extrinsicVariance(given.index, given.lane, prior, noise);
        Correction correction = new Correction(given.kernels.layout().lanes());
        correction.noise = noise;
        correction.prior[given.lane] = prior;
        correction.step[given.lane] = prior / (prior + extrinsic);
        Tile result = new Tile(given.kernels, sensing.antennas);
        sensing.correct(given.state(x), given.tileOf(y), given.index, correction, result);
        Dense.assertHolds(result, sensing.angles.from, given.lane, posterior, 0, 1);
        if (given.link.model().hasDftPilots() || coverage(given.link).visibleShare() == 1) {
            double seen = Dense.times(filter, given.matrix).trace() / sensing.antennas;
            assertThat(prior / (prior + extrinsic)).isCloseTo(seen, within(1e-3));
        }
    }

    private static Coverage coverage(Link link) {
        return Coverage.of(link.model(), link.model().table().patternOf(BLOCK));
    }

    @Property(tries = 100, seed = "3")
    void withLostSlotsTheExtrinsicMeanStaysUnbiased(@ForAll long seed) {
        Case given = new Case(seed, false, true);
        Sensing sensing = given.sensing;
        boolean visible =
                given.link.model().hasDftPilots() || coverage(given.link).visibleShare() == 1;
        Correction correction = new Correction(given.kernels.layout().lanes());
        correction.prior[given.lane] = 2;
        correction.step[given.lane] = 1;
        Tile result = new Tile(given.kernels, sensing.antennas);
        double trace = 0;
        for (int angle = 0; angle < sensing.antennas; angle++) {
            Tile y = new Tile(given.kernels, given.link.trainingLength());
            Dense.put(given.matrix, angle, 1, y, IN_ORDER, given.lane);
            sensing.correct(sensing.newState(), y, given.index, correction, result);
            trace += result.real(sensing.angles.from[angle], given.lane);
        }
        if (visible && sensing.rowsSent(given.index, given.lane) > 0) {
            assertThat(trace / sensing.antennas).isCloseTo(1, within(1e-3));
        }
    }

    @Property(tries = 100, seed = "4")
    void antennasAreThoseThatThePilotsSee(@ForAll long seed, @ForAll boolean scalar) {
        Case given = new Case(seed, scalar, true);
        Sensing sensing = given.sensing;
        SmallMatrix x = Dense.random(given.random, sensing.antennas, 1);
        Tile written = new Tile(given.kernels, sensing.antennas);
        Tile unused = new Tile(given.kernels, given.link.trainingLength());
        Correction none = new Correction(given.kernels.layout().lanes());
        sensing.toAntennas(
                given.state(x), unused, given.index, none, new Tile(given.kernels, sensing.antennas), written);
        Tile antennas = new Tile(given.kernels, sensing.antennas);
        antennas.moveFrom(written, RowMap.gathering(sensing.antennas, antenna -> sensing.antennaRows[antenna]));

        AntennaPilots pilots = new AntennaPilots(given.kernels, given.link.model());
        pilots.select(BLOCK, given.slots, given.slots.length);
        pilots.observe(antennas, given.index, given.slots.length, unused);
        double size = Math.sqrt(given.link.model().array().elements());
        Dense.assertHolds(unused, IN_ORDER, given.lane, Dense.times(given.matrix, x), 0, size);

        SmallMatrix y = Dense.random(given.random, given.slots.length, 1);
        pilots.backProject(given.tileOf(y), given.index, antennas);
        SmallMatrix back = Dense.times(
                Dense.symbols(given.link, BLOCK, given.slots, given.rank).adjoint(), y);
        Dense.assertHolds(antennas, pilots.antennaRows, given.lane, back, 0, 1 / Math.sqrt(given.link.pilotPower()));
    }

    @Property(tries = 100, seed = "5")
    void gram(@ForAll long seed, @ForAll boolean scalar) {
        Case given = new Case(seed, scalar, true);
        if (given.link.pilotsPerSubcarrier() || !Need.PLAIN_DFT_PILOTS.isMetBy(given.link.model())) {
            return;
        }
        Gram gram = given.sensing.newGram();
        gram.update();
        SmallMatrix expected = Dense.times(given.matrix.adjoint(), given.matrix);
        for (int row = 0; row < expected.rows(); row++) {
            for (int column = 0; column < expected.rows(); column++) {
                assertThat(gram.real(row, column)).isCloseTo(expected.real[row][column], within(1e-4));
                assertThat(gram.imaginary(row, column)).isCloseTo(expected.imaginary[row][column], within(1e-4));
            }
        }
    }

    @Property(tries = 60, seed = "6")
    void fromTaps(@ForAll long seed, @ForAll boolean scalar) {
        Case given = new Case(seed, scalar, true);
        Link link = given.link;
        Setup setup = Setup.plain(given.kernels, link.model(), 1, 0);
        TapSensing operator = new TapSensing(setup, given.sensing);
        Training training = new Training(link.trainingLength());
        System.arraycopy(given.slots, 0, training.slots, 0, given.slots.length);
        training.rows = given.slots.length;
        training.block = BLOCK;
        operator.select(training);
        TileLayout layout = given.kernels.layout();
        SmallMatrix x = Dense.random(given.random, link.antennas(), operator.taps);
        Tile[] taps = Tile.array(given.kernels, layout.tilesFor(operator.taps), operator.rows);
        SmallMatrix steering = new SmallMatrix(operator.taps, 1);
        Subcarriers subcarriers = link.model().subcarriers();
        for (int tap = 0; tap < operator.taps; tap++) {
            Dense.put(x, tap, 1, taps[tap / layout.lanes()], IN_ORDER, tap % layout.lanes());
            int delay = tap - operator.taps / 8;
            double phase = -Math.PI * subcarriers.gridPlace(given.rank) * delay / subcarriers.gridSize();
            steering.set(tap, 0, Math.cos(phase), Math.sin(phase));
        }
        Tile[] predictions = Tile.array(given.kernels, layout.tilesFor(link.subcarriers()), link.trainingLength());
        operator.predict(taps, predictions);
        SmallMatrix expected = Dense.times(given.matrix, Dense.times(x, steering));
        Dense.assertHolds(
                predictions[given.index], IN_ORDER, given.lane, expected, 0, 1 / Math.sqrt(link.subcarriers()));
    }
}
