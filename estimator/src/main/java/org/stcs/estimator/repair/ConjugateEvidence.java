package org.stcs.estimator.repair;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.link.AntennaArray;
import org.stcs.estimator.link.PilotPattern;
import org.stcs.estimator.operator.ArrayFft;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.tile.Plane;
import org.stcs.estimator.tile.Tile;

/**
 * Conjugated DFT-RP pilots or samples fit a channel that is as sparse as the true one, with the angle at position
 * {@code i} of the permutation exchanged for that at position {@code -i}. The strong angles of a real channel are
 * neighbours, so the test is whether more of them are neighbours after that exchange than before.
 */
final class ConjugateEvidence {
    private static final int COLUMNS = 8;

    /** The strongest angles are tested, up to this many or a quarter of all. */
    private static final int MAX_STRONG = 64;

    private final AntennaArray array;
    private final PilotPattern pattern;
    private final Fft fft;
    private final Tile tile;
    private final Plane power;
    private final int[] angleRows;
    private final float[] weights;
    private final int columns;
    private final int[] strongest;
    private final float[] powers;
    private final int[] same;
    private final int[] exchanged;
    private final boolean[] taken;

    ConjugateEvidence(Setup setup) {
        array = setup.link().array();
        pattern = setup.link().newPattern();
        fft = ArrayFft.of(setup.kernels(), array);
        tile = new Tile(setup.kernels(), array.antennas());
        power = new Plane(setup.kernels(), array.antennas());
        angleRows = IntStream.range(0, array.antennas()).map(fft::rowOf).toArray();
        weights = new float[setup.kernels().layout().lanes()];
        columns = setup.receivers() * setup.link().subcarriers().outputCount();
        strongest = new int[Math.min(MAX_STRONG, array.antennas() / 4)];
        powers = new float[strongest.length];
        same = IntStream.range(0, array.antennas()).toArray();
        exchanged = same.clone();
        taken = new boolean[same.length];
    }

    /** The log odds that a block's estimate gives for conjugation. */
    double of(Training training, float[] channel) {
        measurePowers(channel, 1 / Math.sqrt(training.power));
        rankAngles();
        pattern.moveTo(training.block);
        for (int place = 0; place < same.length; place++) {
            exchanged[pattern.angleAt(place)] = pattern.angleAt((same.length - place) % same.length);
        }
        double after = clustering(exchanged);
        double before = clustering(same);
        // An estimator that fits off-grid paths creates some neighbours itself, so the count before the exchange is
        // discounted.
        return after - (after > before ? before / 3 : before);
    }

    private void measurePowers(float[] channel, double gain) {
        int antennas = same.length;
        int used = Math.min(COLUMNS, columns);
        power.clear();
        for (int first = 0; first < used; first += weights.length) {
            Arrays.fill(weights, 0);
            for (int lane = 0; lane < weights.length && first + lane < used; lane++) {
                int from = 2 * antennas * (int) ((first + lane + 0.5) * columns / used);
                weights[lane] = 1;
                for (int antenna = 0; antenna < antennas; antenna++, from += 2) {
                    tile.set(antenna, lane, (float) (gain * channel[from]), (float) (gain * channel[from + 1]));
                }
            }
            tile.transform(fft);
            power.addEnergy(tile, angleRows, weights);
            tile.clear();
        }
    }

    private void rankAngles() {
        Arrays.fill(powers, -1);
        for (int angle = 0; angle < same.length; angle++) {
            float own = power.sumOfRow(angle);
            for (int rank = powers.length - 1; rank >= 0 && powers[rank] < own; rank--) {
                if (rank + 1 < powers.length) {
                    powers[rank + 1] = powers[rank];
                    strongest[rank + 1] = strongest[rank];
                }
                powers[rank] = own;
                strongest[rank] = angle;
            }
        }
    }

    /**
     * The log odds that the strongest angles are clustered, from their number of neighbouring pairs, which is Poisson
     * for random angles. The result is the maximum over how many angles are included.
     */
    private double clustering(int[] angleOf) {
        Arrays.fill(taken, false);
        int columnCount = array.columns();
        double most = 0;
        int pairs = 0;
        double logFactorial = 0;
        for (int rank = 0; rank < strongest.length && powers[rank] > 0; rank++) {
            int angle = angleOf[strongest[rank]];
            int added = neighbours(angle, 1, columnCount) + neighbours(angle, columnCount, array.elements());
            taken[angle] = true;
            for (; added > 0; added--) {
                logFactorial += Math.log(++pairs);
                double expected =
                        (rank + 1.0) * rank * (array.rows() > 2 && columnCount > 2 ? 2 : 1) / (same.length - 1);
                most = Math.max(most, pairs > expected ? logFactorial + expected - pairs * Math.log(expected) : 0);
            }
        }
        return most;
    }

    /**
     * Counts an angle's neighbours among the chosen angles, along an axis whose angles lie {@code step} apart in runs
     * of {@code run}.
     */
    private int neighbours(int angle, int step, int run) {
        int first = angle - angle % run;
        return run <= 2 * step
                ? 0
                : (taken[first + (angle + step) % run] ? 1 : 0) + (taken[first + (angle + run - step) % run] ? 1 : 0);
    }
}
