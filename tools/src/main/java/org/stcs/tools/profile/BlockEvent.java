package org.stcs.tools.profile;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;
import org.stcs.estimator.Estimate;

/** One block in a Flight Recorder file. Each worker fills the same object again and again. */
@Name("stcs.Block")
@Label("Block")
@Description("From a block's closing to its publication, with the stages before that as fields")
@Category("stcs")
@StackTrace(false)
final class BlockEvent extends Event {
    long stream;
    long block;
    int iterations;
    boolean warm;

    @Timespan
    long sender;

    @Timespan
    long socket;

    @Timespan
    long ring;

    @Timespan
    long assembly;

    @Timespan
    long estimation;

    @Timespan
    long publication;

    private final transient long[] durations = new long[Stage.ALL.size()];

    void open(long streamId, long number) {
        stream = streamId;
        block = number;
        begin();
    }

    void finish(Timeline timeline, int row, Estimate estimate) {
        end();
        timeline.durations(row, durations);
        iterations = estimate.iterations();
        warm = estimate.warmStarted();
        sender = durations[Stage.SENDER.index()];
        socket = durations[Stage.SOCKET.index()];
        ring = durations[Stage.RING.index()];
        assembly = durations[Stage.ASSEMBLY.index()];
        estimation = durations[Stage.ESTIMATION.index()];
        publication = durations[Stage.PUBLICATION.index()];
        commit();
    }
}
