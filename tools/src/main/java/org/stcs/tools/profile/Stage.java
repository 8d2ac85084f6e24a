package org.stcs.tools.profile;

import java.util.List;
import java.util.Locale;

/** The stages that a block passes, from when its last slot was due. Each begins where the one before it ends. */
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

    /** Returns its index in every array of stages. */
    @SuppressWarnings("EnumOrdinal") // The order is the meaning, and an EnumMap of times would allocate.
    int index() {
        return ordinal();
    }

    /** Returns its name on the command line and in the results. */
    public String text() {
        return name().toLowerCase(Locale.ROOT);
    }
}
