package org.stcs.estimator.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stcs.estimator.algebra.SmallMatrix;
import org.stcs.estimator.link.Subcarriers;

/**
 * Detects slots whose subcarriers are in FFT order. The channel is then discontinuous in the middle of a slot, and
 * continuous from its last subcarrier to its first. Both show in the error of predicting a subcarrier from those before
 * it.
 */
final class SubcarrierOrder {
    private static final int MIN_SUBCARRIERS = 12;
    private static final int MAX_TAPS = 6;

    /**
     * The prediction error across the middle must be this many times that at any other subcarrier, including the first.
     */
    private static final double BREAK = 1.6;

    /** The error must also exceed the others by this many standard deviations. */
    private static final double CHANCE = 5;

    private final KeptBlock kept;
    private final int count;
    private final int upper;
    private final int taps;
    private final boolean[] usable;
    private final double[] scales;

    private SubcarrierOrder(KeptBlock kept, int[] badPositions) {
        this.kept = kept;
        Subcarriers subcarriers = kept.whole.subcarriers();
        count = subcarriers.count();
        upper = (count + 1) / 2;
        taps = Math.min(MAX_TAPS, count / 4);
        int[] positions = subcarriers.positions();
        usable = new boolean[count];
        IntStream.range(0, count)
                .forEach(at ->
                        usable[at] = Arrays.binarySearch(badPositions, positions[at]) < 0 && !subcarriers.isUnused(at));
        scales = IntStream.range(0, kept.bandSlots).mapToDouble(this::scale).toArray();
    }

    /**
     * The test applies only if all subcarriers have the same pilots, and the link has them evenly spaced and in rising
     * order.
     */
    static Optional<Finding> of(KeptBlock kept, int[] badPositions) {
        Subcarriers subcarriers = kept.whole.subcarriers();
        boolean plain = subcarriers.isEven()
                && IntStream.range(0, subcarriers.count()).allMatch(rank -> subcarriers.indexOfRank(rank) == rank);
        return plain
                        && subcarriers.count() >= MIN_SUBCARRIERS
                        && !kept.whole.pilots().differsBySubcarrier()
                ? new SubcarrierOrder(kept, badPositions).test(subcarriers.step())
                : Optional.empty();
    }

    private Optional<Finding> test(int step) {
        // Without a subcarrier at DC, the first one is two steps from the last.
        for (int gap = 0; gap <= 1; gap++) {
            // In FFT order, a spike at DC spoils the first subcarrier.
            int target = usable[0] ? 0 : 1;
            double ratio = breakOverJoin(1 + gap + target, target);
            if (ratio > Math.max(BREAK, 1 + CHANCE / Math.sqrt(kept.bandSlots))) {
                int skipped = gap;
                List<Integer> positions = IntStream.range(0, count)
                        .map(at -> step * (at < upper ? at + skipped : at - count))
                        .boxed()
                        .toList();
                return Optional.of(new Finding(
                        Finding.Kind.SUBCARRIER_ORDER,
                        "the subcarriers are in FFT order: the channel breaks off in the middle of a slot, and runs on from"
                                + " its end to its start, as the errors of predicting it show; estimates keep the slots' order"
                                + " unless output_subcarriers gives another",
                        "subcarrier_positions: " + positions));
            }
        }
        return Optional.empty();
    }

    /** The error across the middle, over the larger of the error across the ends and that of all other subcarriers. */
    private double breakOverJoin(int ahead, int target) {
        int reach = taps + ahead - 1;
        int[] inside = IntStream.range(0, count - reach)
                .filter(first -> (first + reach < upper || first >= upper) && isUsable(first, first + reach))
                .toArray();
        int[] across = IntStream.range(upper - reach, upper - ahead + 1)
                .filter(first -> first >= 0 && isUsable(first, first + reach))
                .toArray();
        if (inside.length < taps
                || across.length == 0
                || !isUsable(count - taps, target)
                || kept.bandSlots * inside.length < 16 * taps) {
            return 0;
        }
        SmallMatrix filter = fit(inside, reach);
        double[] errors = IntStream.of(inside)
                .mapToDouble(first -> error(filter, first, first + reach))
                .sorted()
                .toArray();
        double atBreak = IntStream.of(across)
                .mapToDouble(first -> error(filter, first, first + reach))
                .max()
                .orElseThrow();
        return atBreak / Math.max(errors[errors.length - 1], error(filter, count - taps, target));
    }

    private boolean isUsable(int first, int target) {
        return usable[target] && IntStream.range(first, first + taps).allMatch(at -> usable[at]);
    }

    /** Fits the prediction-error filter: a row of weights for the source subcarriers, and then 1 for the target. */
    private SmallMatrix fit(int[] firsts, int reach) {
        SmallMatrix sum = new SmallMatrix(taps + 1, taps + 1);
        SmallMatrix own = new SmallMatrix(taps + 1, taps + 1);
        for (int first : firsts) {
            SmallMatrix window = window(first, first + reach);
            own.productWithAdjoint(window, window);
            sum.mix(1, own, 1);
        }
        sum.addToDiagonal(1e-7 * sum.trace());
        sum.invert();
        SmallMatrix filter = new SmallMatrix(1, taps + 1);
        filter.addToRow(0, 1 / sum.real[taps][taps], 0, sum, taps);
        return filter;
    }

    private double error(SmallMatrix filter, int first, int target) {
        SmallMatrix errors = new SmallMatrix(1, kept.bandSlots);
        errors.product(filter, window(first, target));
        return errors.realProduct(0, errors, 0);
    }

    /**
     * Returns one column for each slot. Slots are scaled to unit energy, so that a slot with an impulse counts no more
     * than another.
     */
    private SmallMatrix window(int first, int target) {
        SmallMatrix window = new SmallMatrix(taps + 1, kept.bandSlots);
        for (int slot = 0; slot < kept.bandSlots; slot++) {
            for (int tap = 0; tap <= taps && scales[slot] > 0; tap++) {
                int at = 2 * (slot * count + (tap < taps ? first + tap : target));
                window.set(tap, slot, scales[slot] * kept.band[at], scales[slot] * kept.band[at + 1]);
            }
        }
        return window;
    }

    private double scale(int slot) {
        double energy = IntStream.range(0, 2 * count)
                .filter(at -> usable[at / 2])
                .mapToDouble(at -> Math.pow(kept.band[2 * slot * count + at], 2))
                .sum();
        return energy > 0 ? 1 / Math.sqrt(energy) : 0;
    }
}
