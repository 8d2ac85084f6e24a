package org.stcs.estimator.operator;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stcs.estimator.algebra.SmallMatrix;
import org.stcs.estimator.link.LinkModel;

/**
 * What one pattern of stored pilots cannot see. No residual shows that, so it is worked out from the matrix, on a sample
 * of the angles. Subcarriers with pilots of their own count as further slots.
 *
 * @param visibleShare of the angles, those that receive a useful part of the pilots' power
 * @param blindShare of a channel that could lie anywhere, the part that stays unknown at any SNR: angles that get no
 *     power, and those that look like others, as with too short an aperture or every second antenna
 * @param separatesOffset whether a carrier offset looks unlike a change of the channel. In a sweep of beams it only turns
 *     each beam, and in a sweep of antennas it steers the array
 * @param isBeamSweep whether most angles get most of their power from one slot
 */
public record Coverage(double visibleShare, double blindShare, boolean separatesOffset, boolean isBeamSweep) {
    private static final int MAX_PROBES = 32;
    private static final int MAX_SUBCARRIERS = 64;
    private static final double MIN_VISIBLE_POWER = 0.1;
    /** An angle is solved for together with at most this many that are most like it, or next to it. */
    private static final int MAX_CLUSTER = 16;
    /** The noise of that solution, as a share of an angle's power. */
    private static final double NOISE = 1e-3;
    /** Random pilots leave a few times the noise, which is not blindness. */
    private static final double ALLOWED = 10 * NOISE;
    /** The most that an angle under an offset of one cycle a block may resemble any angle without one. */
    private static final double MAX_LIKENESS = 0.5;

    public static Coverage of(LinkModel link, int pattern) {
        return link.shared(Coverage.class, "coverage " + pattern, () -> measure(link, pattern));
    }

    private static Coverage measure(LinkModel link, int pattern) {
        SmallMatrix responses = responses(link, pattern);
        int antennas = link.antennas();
        double[] power = IntStream.range(0, antennas)
                .mapToDouble(angle -> responses.realProduct(angle, responses, angle))
                .toArray();
        double total = Arrays.stream(power).sum();
        if (total == 0) {
            return new Coverage(1, 1, false, false);
        }
        double typical = Arrays.stream(power).map(own -> own * own).sum() / total;
        int[] visible = IntStream.range(0, antennas)
                .filter(angle -> power[angle] > MIN_VISIBLE_POWER * typical)
                .toArray();
        int count = Math.min(MAX_PROBES, visible.length);
        // The odd offset keeps the probes from all falling on one parity of angles.
        int[] probes = IntStream.range(0, count)
                .map(probe -> visible[(probe * visible.length / count + probe % 3) % visible.length])
                .toArray();
        int cluster = Math.max(Math.min(MAX_CLUSTER, responses.columns() / 3), Math.min(2, responses.columns()));
        double unresolved = Arrays.stream(probes)
                .mapToDouble(angle -> Stream.of(
                                mostLike(responses, angle, cluster),
                                neighbours(angle, 1, link.array().columns(), cluster),
                                neighbours(
                                        angle,
                                        link.array().columns(),
                                        link.array().rows(),
                                        cluster))
                        .mapToDouble(others -> error(responses, others, typical))
                        .max()
                        .orElseThrow())
                .sum();
        double likeness = Arrays.stream(probes)
                .mapToDouble(angle -> likenessUnderOffset(responses, power, visible, angle, link.trainingLength()))
                .sum();
        double dark = Arrays.stream(power)
                .filter(own -> own <= MIN_VISIBLE_POWER * typical)
                .map(own -> NOISE / (NOISE + own / typical))
                .sum();
        double blind = (dark + visible.length * unresolved / count) / antennas;
        return new Coverage(
                (double) visible.length / antennas,
                Math.max(blind - ALLOWED, 0),
                likeness / count < MAX_LIKENESS,
                isBeamSweep(responses, power, probes));
    }

    private static boolean isBeamSweep(SmallMatrix responses, double[] power, int[] probes) {
        double peakShares = 0;
        for (int angle : probes) {
            double peak = 0;
            for (int at = 0; at < responses.columns(); at++) {
                peak = Math.max(peak, Math.hypot(responses.real[angle][at], responses.imaginary[angle][at]));
            }
            peakShares += peak * peak / power[angle];
        }
        return peakShares > 0.5 * probes.length;
    }

    /** Row {@code n} is what angle {@code n} adds to each slot, subcarrier after subcarrier, conjugated. */
    private static SmallMatrix responses(LinkModel link, int pattern) {
        AngleMatrix source = new AngleMatrix(link);
        int slots = link.trainingLength();
        int used = Math.min(source.distinctSubcarriers(), MAX_SUBCARRIERS);
        SmallMatrix responses = new SmallMatrix(link.antennas(), used * slots);
        // Neighbours, since an even stride could meet only one tooth of a comb.
        for (int rank = 0; rank < used; rank++) {
            SmallMatrix own = source.of(pattern, (source.distinctSubcarriers() - used) / 2 + rank)
                    .adjoint();
            for (int angle = 0; angle < link.antennas(); angle++) {
                System.arraycopy(own.real[angle], 0, responses.real[angle], rank * slots, slots);
                System.arraycopy(own.imaginary[angle], 0, responses.imaginary[angle], rank * slots, slots);
            }
        }
        return responses;
    }

    /** The angle, and those whose responses are most like its own. */
    private static int[] mostLike(SmallMatrix responses, int angle, int size) {
        double[] likeness = new double[responses.rows()];
        Arrays.setAll(
                likeness, other -> other == angle ? Double.MAX_VALUE : overlap(responses, angle, responses, other));
        return IntStream.range(0, likeness.length)
                .boxed()
                .sorted(Comparator.comparingDouble(other -> -likeness[other]))
                .limit(size)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The angle, and those to either side of it along an axis of that length, whose angles are a step apart. */
    private static int[] neighbours(int angle, int step, int length, int size) {
        int place = angle / step % length;
        return IntStream.range(0, Math.min(size, length))
                .map(rank -> Math.floorMod(place + (rank % 2 == 0 ? -rank / 2 : rank / 2 + 1), length))
                .map(other -> angle + (other - place) * step)
                .toArray();
    }

    /** The LMMSE error on the first angle of a cluster in which each has unit power. */
    private static double error(SmallMatrix responses, int[] cluster, double typical) {
        SmallMatrix precision = new SmallMatrix(cluster.length, cluster.length);
        for (int row = 0; row < cluster.length; row++) {
            for (int column = 0; column <= row; column++) {
                precision.setPair(
                        row,
                        column,
                        responses.realProduct(cluster[row], responses, cluster[column]) / typical,
                        responses.imaginaryProduct(cluster[row], responses, cluster[column]) / typical);
            }
        }
        precision.addToDiagonal(NOISE);
        precision.invert();
        return NOISE * precision.real[0][0];
    }

    private static double likenessUnderOffset(
            SmallMatrix responses, double[] power, int[] visible, int angle, int slots) {
        SmallMatrix turned = new SmallMatrix(1, responses.columns());
        for (int at = 0; at < responses.columns(); at++) {
            double cos = StrictMath.cos(2 * Math.PI * at / slots);
            double sin = StrictMath.sin(2 * Math.PI * at / slots);
            double re = responses.real[angle][at];
            double im = responses.imaginary[angle][at];
            turned.set(0, at, re * cos - im * sin, re * sin + im * cos);
        }
        return Arrays.stream(visible)
                .mapToDouble(other -> overlap(turned, 0, responses, other) / (power[angle] * power[other]))
                .max()
                .orElseThrow();
    }

    private static double overlap(SmallMatrix first, int row, SmallMatrix second, int otherRow) {
        double re = first.realProduct(row, second, otherRow);
        double im = first.imaginaryProduct(row, second, otherRow);
        return re * re + im * im;
    }
}
