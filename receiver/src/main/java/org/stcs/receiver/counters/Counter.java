package org.stcs.receiver.counters;

/**
 * What a pipeline counts. Later releases may add constants.
 *
 * <p>Once a pipeline has finished, each slot that was received stands in exactly one of the other slot counters, apart
 * from {@link #SLOTS_MISSING}.
 */
public enum Counter {
    SLOTS_RECEIVED("Slots handed in, whatever became of them"),
    SLOTS_MISSING("Slots that had not arrived when their block closed"),
    SLOTS_USED("Slots that went into an estimate"),
    SLOTS_LATE("Slots that arrived after their block had closed"),
    SLOTS_DUPLICATE("Slots that had arrived before"),
    SLOTS_INVALID("Slots that held NaN, infinity or values beyond 1e30"),
    SLOTS_LEFT_OVER("Slots of a last block that the input did not finish"),
    SLOTS_STRAY("Slots whose index was far ahead, and which nothing followed"),
    SLOTS_TOO_FEW("Slots of a block that had too few rows to estimate"),
    SLOTS_SHED("Slots of a block that was skipped as stale"),
    SLOTS_DROPPED("Slots that found the ring full"),
    SLOTS_REFUSED("Slots of a stream beyond the limit on streams"),
    SLOTS_BEFORE_START("Slots that slot_offset puts before slot 0"),

    BLOCKS("Blocks estimated and published"),
    BLOCKS_PARTIAL("Blocks estimated from fewer than all their rows"),
    BLOCKS_UNRELIABLE("Blocks flagged as not to be trusted"),
    BLOCKS_WARM("Blocks that started from the state of the one before"),
    BLOCKS_SHED("Blocks skipped as stale, because estimation had fallen behind"),
    ITERATIONS("Turbo iterations"),

    STREAMS_OPENED("Streams admitted"),
    STREAMS_EXPIRED("Streams that fell silent and gave up their place"),
    RESTARTS("Times that a sender's slot index started again or jumped"),

    DATAGRAMS("Datagrams read, malformed ones included"),
    DATAGRAMS_SKIPPED("Sound datagrams that gave no samples, such as context and control packets"),
    DATAGRAMS_SECOND_SENDER("Datagrams left out because their stream had another sender"),
    DATAGRAMS_EXCLUDED("Datagrams of other sources than the one that was asked for"),
    DATAGRAMS_RECORDED("Datagrams written to the journal"),
    KERNEL_DROPS("Datagrams that the kernel dropped at the socket"),

    PREAMBLES("OFDM preambles found"),
    TIMING_LOSSES("Times that an OFDM preamble was not where it was due"),

    MALFORMED_SHORT("Datagrams shorter than their header says"),
    MALFORMED_OVERSIZED("Datagrams longer than their header says"),
    MALFORMED_MAGIC("Datagrams that do not begin with STCS"),
    MALFORMED_VERSION("Datagrams of an unknown version"),
    MALFORMED_SAMPLE_TYPE("Datagrams of an unknown sample type"),
    MALFORMED_SUBCARRIERS("Datagrams whose P is not the link's"),
    MALFORMED_SLOTS("Datagrams with no slots, or a slot index of 2^62 or more"),
    MALFORMED_HEADER("Datagrams whose header is not one that the format can read"),
    MALFORMED_POSITION("Datagrams whose counter or timestamp gives them no place in their stream"),
    MALFORMED_NOT_FINITE("Datagrams that hold too much NaN or infinity");

    private final String description;

    Counter(String description) {
        this.description = description;
    }

    /** What is counted, in words that may change. */
    public String description() {
        return description;
    }
}
