package org.stcs.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Small links of every kind, drawn at random. */
public final class AnyLinks {
    private AnyLinks() {}

    public static Link draw(Random random) {
        int polarisations = 1 + random.nextInt(2);
        int rows = random.nextInt(3) == 0 ? 2 : 1;
        int columns = 1 + random.nextInt(12);
        Link link = withPilots(random, polarisations * rows * columns, 1 + random.nextInt(20))
                .withPolarisations(polarisations)
                .withArray(rows, columns)
                .withReceiveAntennas(1 + random.nextInt(3));
        if (random.nextBoolean()) {
            link = link.withSubcarrierPositions(positions(random, link.subcarriers()));
        }
        if (random.nextBoolean()) {
            link = link.withOutputSubcarriers(positions(random, 1 + random.nextInt(30)));
        }
        if (random.nextInt(4) == 0) {
            float[] gains = new float[2 * link.antennas()];
            Arrays.fill(gains, 1.3f);
            link = link.withCalibration(Signals.turned(gains, antenna -> 0.37 * antenna * antenna));
        }
        return link;
    }

    private static Link withPilots(Random random, int antennas, int subcarriers) {
        int kind = random.nextInt(3);
        int length = 1 + random.nextInt(kind == 0 ? antennas : 2 * antennas);
        if (kind < 2) {
            String design = kind == 0
                    ? "dft-rp"
                    : List.of("2-bit", "dft-beams", "antennas").get(random.nextInt(3));
            return Link.designed(design, antennas, subcarriers, length, random.nextLong())
                    .withPilotHopping(random.nextBoolean() && (kind == 0 || subcarriers < 4))
                    .withPilotsPerSubcarrier(random.nextBoolean());
        }
        int patterns = 1 + random.nextInt(2);
        float[] matrix = gaussian(random, patterns * length * (random.nextBoolean() ? subcarriers : 1) * antennas);
        for (int first = 2 * antennas; first < matrix.length; first += 2 * antennas) {
            if (random.nextInt(6) == 0) {
                Arrays.fill(matrix, first, first + 2 * antennas, 0);
            }
        }
        return Link.ofMatrix(antennas, subcarriers, length, patterns, matrix);
    }

    private static int[] positions(Random random, int count) {
        int step = 1 + random.nextInt(3);
        return random.ints(-count, count)
                .distinct()
                .limit(count)
                .map(place -> step * place)
                .toArray();
    }

    /** That many complex values, each part of unit variance. */
    public static float[] gaussian(Random random, int count) {
        float[] values = new float[2 * count];
        for (int at = 0; at < values.length; at++) {
            values[at] = (float) random.nextGaussian();
        }
        return values;
    }
}
