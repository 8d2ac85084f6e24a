package org.stcs.estimator.diagnosis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.estimator.algebra.SmallMatrix;
import org.stcs.estimator.link.AntennaArray;
import org.stcs.estimator.solver.Training;

/**
 * Detects a block whose slots each have a random phase, as when a radio retunes or restarts between them. It searches
 * for the phases that concentrate the most power in one cluster of angles, and then lets the cluster grow. So many free
 * phases make any block look sparser, so the search is repeated with the slots reversed as a control. The true order
 * must give a far better estimate.
 */
final class SlotPhases {
    private static final int MIN_ROWS = 24;

    /** The test is skipped if slots times antennas exceeds this, to bound its time. */
    private static final int MAX_SIZE = 1 << 16;

    private static final int MAX_TAPS = 6;

    /** A starting cluster spans one in this many of the angles. */
    private static final int CLUSTERS = 16;

    /** This many of the best starting clusters are grown. */
    private static final int GROWN = 4;

    private static final int ROUNDS = 30;

    /** An angle is part of a cluster from this many times the mean power on. */
    private static final double STRONG = 1.3;

    private static final double GOOD_NMSE = 0.12;

    /** The estimate must be this many times better than that from the reversed slots. */
    private static final double LEAD = 4;

    private final int rows;
    private final int angles;

    /** The conjugate of each angle's response in each slot: shape (angles, rows). */
    private final SmallMatrix adjoint;

    private final SmallMatrix responses;

    private SlotPhases(Evidence evidence) {
        rows = evidence.slots().rows;
        angles = evidence.link().antennas();
        Pilots pilots = new Pilots(Link.of(evidence.link().narrowedTo(1)));
        adjoint = new SmallMatrix(angles, rows);
        for (int angle = 0; angle < angles; angle++) {
            float[] observed = pilots.observe(
                    evidence.slots().block, planeWave(evidence.link().array(), angle));
            for (int row = 0; row < rows; row++) {
                int slot = evidence.slots().slots[row];
                adjoint.set(angle, row, observed[2 * slot], -observed[2 * slot + 1]);
            }
        }
        responses = adjoint.adjoint();
    }

    static Optional<Finding> of(Evidence evidence) {
        Training slots = evidence.slots();
        if (slots.rows < MIN_ROWS
                || slots.rows * evidence.link().antennas() > MAX_SIZE
                || evidence.link().pilots().differsBySubcarrier()) {
            return Optional.empty();
        }
        SlotPhases search = new SlotPhases(evidence);
        double nmse = Evidence.nmse(evidence.with(search.aligned(slots, false)).estimate(true));
        if (nmse > GOOD_NMSE
                || LEAD * nmse
                        > Evidence.nmse(
                                evidence.with(search.aligned(slots, true)).estimate(true))) {
            return Optional.empty();
        }
        return Optional.of(new Finding(
                Finding.Kind.RANDOM_PHASE,
                String.format(
                        Locale.ROOT,
                        "each slot has a phase of its own: with those taken out, a block gives a predicted NMSE of %.0f dB;"
                                + " keep both radios' oscillators running through the block",
                        10 * Math.log10(nmse)),
                ""));
    }

    private static float[] planeWave(AntennaArray array, int angle) {
        float[] channel = new float[2 * array.antennas()];
        int first = angle - angle % array.elements();
        for (int element = 0; element < array.elements(); element++) {
            double down = (double) Math.floorDiv(element, array.columns())
                    * Math.floorDiv(angle - first, array.columns())
                    / array.rows();
            double phase = 2 * Math.PI * (down + (double) element * angle / array.columns());
            channel[2 * (first + element)] = (float) Math.cos(phase);
            channel[2 * (first + element) + 1] = (float) Math.sin(phase);
        }
        return channel;
    }

    private Training aligned(Training slots, boolean reversed) {
        int width = slots.observations.length / slots.slots.length;
        SmallMatrix lines = new SmallMatrix(rows, width / 2);
        for (int at = 0; at < rows * width / 2; at++) {
            int row = at / (width / 2);
            int from = slots.slots[reversed ? rows - 1 - row : row] * width + 2 * (at % (width / 2));
            lines.set(row, at % (width / 2), slots.observations[from], slots.observations[from + 1]);
        }
        SmallMatrix rotated = rotate(lines, findPhases(strongestTaps(lines)));
        Training aligned = new Training(slots.slots.length);
        aligned.describeAs(slots);
        aligned.observations = new float[slots.observations.length];
        for (int at = 0; at < rows * width / 2; at++) {
            int to = slots.slots[at / (width / 2)] * width + 2 * (at % (width / 2));
            aligned.observations[to] = (float) rotated.real[at / (width / 2)][at % (width / 2)];
            aligned.observations[to + 1] = (float) rotated.imaginary[at / (width / 2)][at % (width / 2)];
        }
        return aligned;
    }

    /**
     * Returns the strongest delay taps. Each is scaled halfway towards equal power, since a weaker tap also carries
     * information on the phases.
     */
    private SmallMatrix strongestTaps(SmallMatrix lines) {
        int count = lines.columns();
        SmallMatrix dft = new SmallMatrix(count, count);
        for (int at = 0; at < count * count; at++) {
            double phase = 2 * Math.PI * Math.floorDiv(at, count) * (at % count) / count;
            dft.set(at / count, at % count, Math.cos(phase), Math.sin(phase));
        }
        SmallMatrix taps = new SmallMatrix(count, rows);
        taps.productWithAdjoint(dft, lines);
        int[] strongest = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(tap -> -taps.realProduct(tap, taps, tap)))
                .limit(MAX_TAPS)
                .mapToInt(Integer::intValue)
                .toArray();
        SmallMatrix chosen = new SmallMatrix(strongest.length, rows);
        for (int place = 0; place < strongest.length; place++) {
            double power = taps.realProduct(strongest[place], taps, strongest[place]) + Double.MIN_NORMAL;
            chosen.addToRow(place, Math.pow(power, -0.25), 0, taps, strongest[place]);
        }
        return chosen.adjoint();
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Guess(double[] phases, double gathered) {}

    private double[] findPhases(SmallMatrix taps) {
        int step = Math.max(angles / CLUSTERS / 2, 1);
        return IntStream.range(0, angles / step)
                .mapToObj(cluster -> gatherIn(taps, cluster * step, 2 * step))
                .sorted(Comparator.comparingDouble(Guess::gathered).reversed())
                .limit(GROWN)
                .map(guess -> grow(taps, guess.phases()))
                .max(Comparator.comparingDouble(Guess::gathered))
                .orElseThrow()
                .phases();
    }

    private Guess gatherIn(SmallMatrix taps, int first, int width) {
        double[] weights = new double[angles];
        IntStream.range(first, first + width).forEach(angle -> weights[angle % angles] = 1);
        double[] phases = new double[rows];
        double gathered = 0;
        for (int round = 0; round < ROUNDS; round++) {
            gathered = improve(taps, weights, phases);
        }
        return new Guess(phases, gathered);
    }

    private Guess grow(SmallMatrix taps, double[] phases) {
        double[] weights = new double[angles];
        for (int round = 0; round < ROUNDS; round++) {
            SmallMatrix byAngle = new SmallMatrix(angles, taps.columns());
            byAngle.product(adjoint, rotate(taps, phases));
            weights = clustersOf(IntStream.range(0, angles)
                    .mapToDouble(angle -> byAngle.realProduct(angle, byAngle, angle))
                    .toArray());
            improve(taps, weights, phases);
        }
        return new Guess(
                phases,
                Arrays.stream(weights)
                        .map(weight -> weight / (1 - weight) + Math.log(1 - weight))
                        .sum());
    }

    /** Wiener weights, for the powers smoothed over five angles. */
    private double[] clustersOf(double[] powers) {
        double mean = Arrays.stream(powers).average().orElseThrow();
        return IntStream.range(0, angles)
                .mapToDouble(angle -> IntStream.rangeClosed(-2, 2)
                        .mapToDouble(step -> powers[Math.floorMod(angle + step, angles)] / 5 / mean)
                        .sum())
                .map(smooth -> Math.max(1 - STRONG / smooth, 0))
                .toArray();
    }

    /**
     * Rotates each slot towards what the other slots predict for it through the weighted angles. Returns how well they
     * agree.
     */
    private double improve(SmallMatrix taps, double[] weights, double[] phases) {
        SmallMatrix rotated = rotate(taps, phases);
        SmallMatrix byAngle = new SmallMatrix(angles, taps.columns());
        for (int angle = 0; angle < angles; angle++) {
            for (int row = 0; weights[angle] > 0 && row < rows; row++) {
                byAngle.addToRow(angle, adjoint.real[angle][row], adjoint.imaginary[angle][row], rotated, row);
            }
        }
        double agreement = 0;
        SmallMatrix predicted = new SmallMatrix(rows, taps.columns());
        for (int row = 0; row < rows; row++) {
            double own = 0;
            for (int angle = 0; angle < angles; angle++) {
                if (weights[angle] > 0) {
                    double re = responses.real[row][angle];
                    double im = responses.imaginary[row][angle];
                    predicted.addToRow(row, weights[angle] * re, weights[angle] * im, byAngle, angle);
                    own += weights[angle] * (re * re + im * im);
                }
            }
            predicted.addToRow(row, -own, 0, rotated, row);
            agreement += predicted.realProduct(row, rotated, row);
            phases[row] +=
                    Math.atan2(predicted.imaginaryProduct(row, rotated, row), predicted.realProduct(row, rotated, row));
        }
        return agreement;
    }

    private SmallMatrix rotate(SmallMatrix lines, double[] phases) {
        SmallMatrix rotated = new SmallMatrix(rows, lines.columns());
        for (int row = 0; row < rows; row++) {
            rotated.addToRow(row, Math.cos(phases[row]), Math.sin(phases[row]), lines, row);
        }
        return rotated;
    }
}
