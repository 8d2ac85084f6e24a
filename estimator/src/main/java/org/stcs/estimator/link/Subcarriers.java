package org.stcs.estimator.link;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the pilots lie in frequency, and where estimates are wanted. Positions are whole numbers in units of one spacing.
 * The pilots' <em>grid</em> is the coarsest even one that holds them all. Immutable, and checked when made.
 */
public final class Subcarriers {
    /**
     * Subcarriers that are {@code step} apart give a delay only modulo {@code 1 / step}. Of that range, this share is
     * taken to lie before the receiver's timing, and the rest after it.
     */
    public static final double EARLY_SHARE = 0.125;

    private final int[] positions;
    private final int @Nullable [] outputs;
    /** The positions whose samples are ignored, in rising order. */
    private final int[] unused;
    /** The positions as the link file gives them, in a slot's order. {@link #equals} ignores them. */
    private final int[] stated;
    /** For each pilot in rising order, its index in a slot. */
    private final int[] rising;

    private final int step;

    private Subcarriers(int[] positions, int @Nullable [] outputs, int[] unused, int[] stated) {
        this.positions = positions;
        this.outputs = outputs;
        this.unused = unused;
        this.stated = stated;
        rising = IntStream.range(0, positions.length)
                .boxed()
                .sorted(Comparator.comparingInt(index -> positions[index]))
                .mapToInt(Integer::intValue)
                .toArray();
        step = Math.max(1, Arrays.stream(positions).map(at -> at - lowest()).reduce(0, Subcarriers::gcd));
    }

    /** Pilots at positions {@code 0..count-1}. */
    public static Subcarriers even(int count) {
        int[] positions = IntStream.range(0, count).toArray();
        return new Subcarriers(positions, null, new int[0], positions);
    }

    public Subcarriers withPositions(int[] listed) {
        if (listed.length != count()) {
            throw new IllegalArgumentException(
                    "subcarrier_positions has " + listed.length + " entries, but subcarriers is " + count());
        }
        checkDistinct("subcarrier_positions", listed);
        Subcarriers moved = new Subcarriers(listed.clone(), outputs, unused, listed.clone());
        Limits.checkRange(
                "the span of subcarrier_positions", moved.gridSize(), 1, Limits.MAX_SPAN, " of their common step");
        return moved.withUnused(unused);
    }

    public Subcarriers withOutputs(int[] listed) {
        Limits.checkRange("the number of output_subcarriers", listed.length, 1, Limits.MAX_OUTPUTS, "");
        checkDistinct("output_subcarriers", listed);
        return new Subcarriers(positions, listed.clone(), unused, stated);
    }

    public Subcarriers withUnused(int[] listed) {
        checkDistinct("unused_subcarriers", listed);
        int[] pilots = Arrays.stream(positions).sorted().toArray();
        for (int position : listed) {
            if (Arrays.binarySearch(pilots, position) < 0) {
                throw new IllegalArgumentException("unused_subcarriers holds " + position
                        + ", where there is no pilot; the pilots' positions run from " + pilots[0] + " to "
                        + pilots[count() - 1]);
            }
        }
        if (listed.length == count()) {
            throw new IllegalArgumentException("unused_subcarriers holds every subcarrier, so none would be left");
        }
        return new Subcarriers(
                positions, outputs, Arrays.stream(listed).sorted().toArray(), stated);
    }

    /** The same pilots, with their positions in another unit or from another origin. Those that are unused stay so. */
    public Subcarriers renumbered(int[] listed) {
        Subcarriers moved = withUnused(new int[0]).withPositions(listed);
        int[] ignored = IntStream.range(0, count())
                .filter(index -> ignores(positions[index]))
                .map(index -> listed[index])
                .sorted()
                .toArray();
        return new Subcarriers(moved.positions, outputs, ignored, stated);
    }

    /**
     * The first {@code count} pilots of a slot, without separate outputs. If all of them are unused, all are marked as
     * used instead.
     */
    Subcarriers first(int count) {
        int[] kept = Arrays.copyOf(positions, count);
        int[] ignored = Arrays.stream(kept).filter(this::ignores).toArray();
        return even(count).withPositions(kept).withUnused(ignored.length == count ? new int[0] : ignored);
    }

    private static void checkDistinct(String name, int[] listed) {
        int[] sorted = Arrays.stream(listed).sorted().toArray();
        for (int at = 0; at < sorted.length; at++) {
            Limits.checkRange("each entry of " + name, sorted[at], -Limits.MAX_POSITION, Limits.MAX_POSITION, "");
            if (at > 0 && sorted[at] == sorted[at - 1]) {
                throw new IllegalArgumentException(name + " holds " + sorted[at] + " twice");
            }
        }
    }

    private static int gcd(int first, int second) {
        return second == 0 ? first : gcd(second, first % second);
    }

    /** P, the number of pilot subcarriers. */
    public int count() {
        return positions.length;
    }

    /** A copy of the pilots' positions, in a slot's order. */
    public int[] positions() {
        return positions.clone();
    }

    /** A copy of the output positions, in the estimates' order. */
    public int[] outputs() {
        return (outputs == null ? positions : outputs).clone();
    }

    public int outputCount() {
        return (outputs == null ? positions : outputs).length;
    }

    /** A copy of the positions whose samples are ignored, in rising order. */
    public int[] unused() {
        return unused.clone();
    }

    public int unusedCount() {
        return unused.length;
    }

    /** Whether to ignore the samples of the pilot with this rank. Ranks count from 0, in rising order of position. */
    public boolean isUnused(int rank) {
        return ignores(positions[rising[rank]]);
    }

    /**
     * The number by which {@code unused_subcarriers} names the pilot with this rank. That is its position, unless the
     * pilots were {@link #renumbered}.
     */
    public int statedPosition(int rank) {
        return stated[rising[rank]];
    }

    private boolean ignores(int position) {
        return Arrays.binarySearch(unused, position) >= 0;
    }

    /** Whether the positions are other than {@code 0..P-1} in that order. */
    public boolean hasOwnPositions() {
        return IntStream.range(0, count()).anyMatch(index -> positions[index] != index);
    }

    /** Whether the outputs are other than the pilots' own positions in a slot's order. */
    public boolean hasOwnOutputs() {
        return outputs != null && !Arrays.equals(outputs, positions);
    }

    /** The index in a slot of the pilot with this rank. */
    public int indexOfRank(int rank) {
        return rising[rank];
    }

    /** The index on the grid, from 0, of the pilot with this rank. */
    public int gridPlace(int rank) {
        return (positions[rising[rank]] - lowest()) / step;
    }

    /** The distance between neighbouring points of the grid. */
    public int step() {
        return step;
    }

    /** {@link #usualStep} as a distance between positions. */
    public int usualSpacing() {
        return step * usualStep();
    }

    public int gridSize() {
        return gridPlace(count() - 1) + 1;
    }

    /** The lower quartile of the distances between neighbouring pilots, in steps of the grid. */
    public int usualStep() {
        return IntStream.range(1, count())
                .map(rank -> gridPlace(rank) - gridPlace(rank - 1))
                .sorted()
                .skip(Math.max(count() - 2, 0) / 4)
                .findFirst()
                .orElse(1);
    }

    /** Whether the pilots fill their grid. */
    public boolean isEven() {
        return gridSize() == count();
    }

    private int lowest() {
        return positions[rising[0]];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Subcarriers that
                && Arrays.equals(positions, that.positions)
                && Arrays.equals(unused, that.unused)
                && Arrays.equals(outputs(), that.outputs());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(positions);
    }
}
