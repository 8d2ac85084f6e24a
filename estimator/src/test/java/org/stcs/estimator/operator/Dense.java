package org.stcs.estimator.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.estimator.algebra.SmallMatrix;
import org.stcs.estimator.tile.Tile;

/** The sensing matrix written out from the transmitter's symbols, and columns of tiles as plain matrices. */
final class Dense {
    private Dense() {}

    /** {@code X diag(gains) F^H} on those slots, scaled as {@link Sensing} states. */
    static SmallMatrix sensing(Link link, long block, int[] slots, int rank) {
        int antennas = link.antennas();
        SmallMatrix basis = new SmallMatrix(antennas, antennas);
        int elements = antennas / link.polarisations();
        int columns = link.arrayColumns();
        float[] gains = link.model().array().relativeGains();
        for (int antenna = 0; antenna < antennas; antenna++) {
            for (int angle = 0; angle < elements; angle++) {
                int element = antenna % elements;
                int down = element / columns * (angle / columns);
                double cycles = (double) down / link.arrayRows() + (double) (element * angle) / columns;
                double phase = 2 * Math.PI * cycles + Math.atan2(gains[2 * antenna + 1], gains[2 * antenna]);
                double size = Math.hypot(gains[2 * antenna], gains[2 * antenna + 1])
                        / Math.sqrt(elements * link.pilotPower());
                basis.set(antenna, antenna - element + angle, size * Math.cos(phase), size * Math.sin(phase));
            }
        }
        return times(symbols(link, block, slots, rank), basis);
    }

    /** {@code X} on those slots. */
    static SmallMatrix symbols(Link link, long block, int[] slots, int rank) {
        SmallMatrix symbols = new SmallMatrix(slots.length, link.antennas());
        Pilots pilots = new Pilots(link);
        for (int row = 0; row < slots.length; row++) {
            float[] symbol =
                    pilots.symbol(block, slots[row], link.model().subcarriers().indexOfRank(rank));
            for (int antenna = 0; antenna < link.antennas(); antenna++) {
                symbols.set(row, antenna, symbol[2 * antenna], symbol[2 * antenna + 1]);
            }
        }
        return symbols;
    }

    static SmallMatrix times(SmallMatrix first, SmallMatrix second) {
        SmallMatrix product = new SmallMatrix(first.rows(), second.columns());
        product.product(first, second);
        return product;
    }

    static SmallMatrix random(Random random, int rows, int columns) {
        SmallMatrix matrix = new SmallMatrix(rows, columns);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                matrix.set(row, column, random.nextGaussian(), random.nextGaussian());
            }
        }
        return matrix;
    }

    /** Puts entry {@code i} of one column in row {@code rows[i]} of a lane. */
    static void put(SmallMatrix matrix, int column, double scale, Tile tile, int[] rows, int lane) {
        for (int i = 0; i < matrix.rows(); i++) {
            tile.set(rows[i], lane, (float) (scale * matrix.real[i][column]), (float)
                    (scale * matrix.imaginary[i][column]));
        }
    }

    static void assertHolds(Tile tile, int[] rows, int lane, SmallMatrix expected, int column, double scale) {
        for (int i = 0; i < expected.rows(); i++) {
            assertThat((double) tile.real(rows[i], lane)).isCloseTo(scale * expected.real[i][column], within(2e-3));
            assertThat((double) tile.imaginary(rows[i], lane))
                    .isCloseTo(scale * expected.imaginary[i][column], within(2e-3));
        }
    }
}
