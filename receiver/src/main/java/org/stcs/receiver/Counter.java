package org.stcs.receiver;

/** What a pipeline counts. Later releases may add constants. */
public enum Counter {
    /** Every slot handed in, whatever became of it. */
    SLOTS_RECEIVED,

    /** Slots that had not arrived when their block closed, those of wholly absent blocks included. */
    SLOTS_MISSING,

    /** Slots of a block that had closed already. */
    SLOTS_LATE,

    /** Slots that their open block held already. */
    SLOTS_DUPLICATE,

    /** Slots left out of their block's estimate because they held NaN, infinity or values beyond 1e30. */
    SLOTS_INVALID,

    /** Slots of a last block that the input did not finish. They are not estimated. */
    SLOTS_LEFT_OVER,

    /** Blocks estimated and published. */
    BLOCKS,

    /** Blocks whose estimate was flagged as not to be trusted. */
    BLOCKS_UNRELIABLE,

    /** Blocks that started from the state of the one before. */
    BLOCKS_WARM,

    /** Turbo iterations, over all blocks. */
    ITERATIONS
}
