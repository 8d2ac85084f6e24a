package org.stcs.tools.profile;

import java.util.List;
import java.util.Locale;

/** The stretches of a block's way from when its last slot was due. Each begins where the one before it ends. */
public enum Stage {
    /** Until the profiler's own sender begins to send that slot. */
    SENDER,
    /** Until the slot enters the ring: the kernel, the socket's thread and decoding. */
    SOCKET,
    /** Until a worker takes it. */
    RING,
    /** Until its block closes. */
    ASSEMBLY,
    ESTIMATION,
    /** Until readers and queues have the estimate. */
    PUBLICATION,
    /** Until a consumer is called with its own copy. */
    CONSUMER;

    static final List<Stage> ALL = List.of(values());

    /** Its place in a block's way, and in every array of stages. */
    @SuppressWarnings("EnumOrdinal") // The order is the meaning, and an EnumMap of times would allocate.
    int index() {
        return ordinal();
    }

    /** The name that users know it by. */
    public String text() {
        return name().toLowerCase(Locale.ROOT);
    }
}
