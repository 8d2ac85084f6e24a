package org.stcs.estimator.link;

import java.util.Arrays;

/** The permutation and the chosen rows of one block's pilots. Hopping redraws them in place. */
public final class PilotPattern {
    private final int[] permutation;
    private final int[] rows;
    private final int trainingLength;
    private final long seed;
    private final boolean hopping;
    private final AntennaArray array;
    private final boolean bySubcarrier;
    private long block;
    private boolean conjugate;
    private final SplitMix64 generator = new SplitMix64(0, 0);

    private PilotPattern(
            int[] permutation,
            int[] rows,
            int trainingLength,
            long seed,
            boolean hopping,
            AntennaArray array,
            boolean bySubcarrier) {
        this.array = array;
        this.bySubcarrier = bySubcarrier;
        this.permutation = permutation;
        this.rows = rows;
        this.trainingLength = trainingLength;
        this.seed = seed;
        this.hopping = hopping;
    }

    public static PilotPattern seeded(int antennas, int trainingLength, long seed, boolean hopping) {
        PilotPattern pattern = new PilotPattern(
                new int[antennas],
                new int[antennas],
                trainingLength,
                seed,
                hopping,
                AntennaArray.line(antennas),
                false);
        pattern.draw();
        return pattern;
    }

    public static PilotPattern explicit(int[] permutation, int[] rows) {
        return new PilotPattern(
                permutation.clone(), rows.clone(), rows.length, 0, false, AntennaArray.line(permutation.length), false);
    }

    /** A pattern like this one, for that array. Pilots can differ by subcarrier only if they come from a seed. */
    public PilotPattern on(AntennaArray newArray, boolean differingBySubcarrier) {
        PilotPattern copy = new PilotPattern(
                permutation.clone(), rows.clone(), trainingLength, seed, hopping, newArray, differingBySubcarrier);
        copy.block = block;
        copy.conjugate = conjugate;
        return copy;
    }

    /**
     * The pattern of {@code conj(X)}. Conjugating a DFT negates its frequencies, so that is DFT-RP too, with each row and
     * each angle negated.
     */
    PilotPattern conjugated() {
        PilotPattern copy = on(array, bySubcarrier);
        copy.conjugate = !conjugate;
        copy.negate();
        return copy;
    }

    private void negate() {
        for (int position = 0; position < permutation.length; position++) {
            permutation[position] = array.opposite(permutation[position]);
        }
        for (int slot = 0; slot < trainingLength; slot++) {
            rows[slot] = rows[slot] == 0 ? 0 : antennas() - rows[slot];
        }
    }

    public AntennaArray array() {
        return array;
    }

    public boolean differsBySubcarrier() {
        return bySubcarrier;
    }

    /**
     * For pilots that differ by subcarrier, each subcarrier's own shuffle of the angles, which is applied before the
     * common permutation. These are the shuffles that follow block 0's two, and they do not hop. Shape (subcarriers,
     * N).
     */
    public int[][] angleOrders(int subcarriers) {
        PilotPattern source = seeded(antennas(), trainingLength, seed, false);
        int[][] orders = new int[subcarriers][antennas()];
        for (int[] order : orders) {
            source.generator.shuffle(order);
            if (conjugate) {
                // The permutation's angles are already negated, so the order is read at the opposite angle.
                int[] drawn = order.clone();
                Arrays.setAll(order, angle -> array.opposite(drawn[array.opposite(angle)]));
            }
        }
        return orders;
    }

    /** Becomes the pattern of that block, and says whether that changed anything. */
    public boolean moveTo(long newBlock) {
        if (!hopping || newBlock == block) {
            return false;
        }
        block = newBlock;
        draw();
        return true;
    }

    public int antennas() {
        return permutation.length;
    }

    public int trainingLength() {
        return trainingLength;
    }

    /** The angle that the permutation puts at this position. */
    public int angleAt(int position) {
        return permutation[position];
    }

    /** The DFT row that this slot of the block measures. */
    public int rowOf(int slot) {
        return rows[slot];
    }

    public int[] permutation() {
        return permutation.clone();
    }

    public int[] rows() {
        return Arrays.copyOf(rows, trainingLength);
    }

    private void draw() {
        generator.start(seed, block);
        generator.shuffle(permutation);
        generator.shuffle(rows);
        if (conjugate) {
            negate();
        }
    }
}
