package org.stcs.receiver.wire.oran;

import static org.stcs.receiver.wire.oran.OranMessage.BLOCK_SUBCARRIERS;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.estimator.Link;
import org.stcs.receiver.wire.codec.PilotPositions;

/** Which subcarriers of the resource blocks are the link's pilots: by {@code --pilot-grid}, or else by its positions. */
final class PilotGrid {
    private static final int MAX_SUBCARRIERS = 1024 * BLOCK_SUBCARRIERS;
    private static final int HALF_BLOCK = BLOCK_SUBCARRIERS / 2;

    /** Where position 0 lies. */
    private enum Origin {
        /** At the start of resource block 0. */
        BLOCK_ZERO,
        /** At the start of the lowest resource block that is sent. */
        LOWEST_BLOCK,
        /** In the middle of the resource blocks that are sent, where a carrier has DC. */
        CENTRE
    }

    private final Origin origin;
    private final int[] positions;
    private final int lowest;
    private final int highest;

    /** For each position from the lowest on, its pilot's index in a slot, or -1. */
    private final int[] pilots;

    private PilotGrid(Origin origin, int[] positions, String source) {
        this.origin = origin;
        this.positions = positions;
        lowest = Arrays.stream(positions).min().orElseThrow();
        highest = Arrays.stream(positions).max().orElseThrow();
        if (zeroWhenSending() + highest >= MAX_SUBCARRIERS || zeroWhenSending() > MAX_SUBCARRIERS / 2) {
            throw new IllegalArgumentException(source + " puts the last pilot beyond resource block 1023");
        }
        pilots = new int[highest - lowest + 1];
        Arrays.fill(pilots, -1);
        for (int pilot = 0; pilot < positions.length; pilot++) {
            pilots[positions[pilot] - lowest] = pilot;
        }
    }

    static PilotGrid ofLink(Link link) {
        int[] positions = link.subcarrierPositions();
        Origin stated = Arrays.stream(positions).anyMatch(position -> position < 0) ? Origin.CENTRE : Origin.BLOCK_ZERO;
        return new PilotGrid(
                link.model().subcarriers().hasOwnPositions() ? stated : Origin.LOWEST_BLOCK,
                positions,
                "subcarrier_positions");
    }

    static PilotGrid ofOption(Link link, int first, int step) {
        int[] positions = IntStream.range(0, link.subcarriers())
                .map(pilot -> first + step * pilot)
                .toArray();
        PilotGrid grid = new PilotGrid(Origin.BLOCK_ZERO, positions, "--pilot-grid");
        grid.real().checkAgreesWith(link);
        return grid;
    }

    /**
     * Returns the link with this grid's positions, if their unit matters. Otherwise an even grid changes no estimate,
     * and the link is returned as it is.
     */
    Link positioned(Link link) {
        boolean unitMatters = link.model().subcarriers().hasOwnOutputs()
                || link.subcarrierSpacingHz().isPresent();
        return unitMatters && !link.model().subcarriers().hasOwnPositions() ? real().applyTo(link) : link;
    }

    private PilotPositions real() {
        return new PilotPositions(
                "--pilot-grid", Arrays.stream(positions).boxed().toList());
    }

    /** The subcarrier at position 0, in a stream that carries these resource blocks and those between them. */
    int zero(int lowestBlock, int highestBlock) {
        return switch (origin) {
            case BLOCK_ZERO -> 0;
            case LOWEST_BLOCK -> BLOCK_SUBCARRIERS * lowestBlock;
            case CENTRE -> HALF_BLOCK * (lowestBlock + highestBlock + 1);
        };
    }

    /**
     * The subcarrier at position 0 in a stream that the encoder sends. A grid around DC uses the fewest resource blocks
     * that hold the pilots.
     */
    int zeroWhenSending() {
        return origin == Origin.CENTRE ? (Math.max(-lowest - 1, highest) / HALF_BLOCK + 1) * HALF_BLOCK : 0;
    }

    int firstBlockSent() {
        return origin == Origin.CENTRE ? 0 : lowest / BLOCK_SUBCARRIERS;
    }

    int lastBlockSent() {
        return origin == Origin.CENTRE ? zeroWhenSending() / HALF_BLOCK - 1 : highest / BLOCK_SUBCARRIERS;
    }

    boolean liesWithin(int lowestBlock, int highestBlock) {
        int zero = zero(lowestBlock, highestBlock);
        return zero + lowest >= BLOCK_SUBCARRIERS * lowestBlock
                && zero + highest < BLOCK_SUBCARRIERS * (highestBlock + 1);
    }

    /** Whether the resource block that begins at this position overlaps the pilots' span. */
    boolean reaches(int first) {
        return first + BLOCK_SUBCARRIERS > lowest && first <= highest;
    }

    int position(int pilot) {
        return positions[pilot];
    }

    /** The index in a slot of the pilot at this position, or -1 if there is none. */
    int pilotAt(int position) {
        return position < lowest || position > highest ? -1 : pilots[position - lowest];
    }
}
