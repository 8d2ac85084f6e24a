package org.stcs.tools.profile;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.EstimateConsumer;
import org.stcs.receiver.Probe;
import org.stcs.receiver.Publication;
import org.stcs.receiver.jvm.AllocationMeter;

/** Collects the times that one run's threads record. It is also the run's consumer, which ends the last stage. */
final class TimeRecorder implements Probe.Factory, EstimateConsumer {
    final Timeline timeline;
    final StallInjector stallInjector;
    final AllocationMeter consumerAllocation = new AllocationMeter();

    /** The source's probe comes first, and then those of the workers. */
    final List<ThreadProbe> probes = new ArrayList<>();

    private final boolean flightEvents;
    private volatile long startNanos = System.nanoTime();

    TimeRecorder(Schedule schedule, Plan.@Nullable Stall stall, boolean flightEvents) {
        timeline = new Timeline(schedule);
        stallInjector = new StallInjector(stall, timeline);
        this.flightEvents = flightEvents;
    }

    /** Makes the first slot due this long from now. */
    void startIn(long nanos) {
        startNanos = System.nanoTime() + nanos;
    }

    long sinceStart(long clockNanos) {
        return clockNanos - startNanos;
    }

    long now() {
        return sinceStart(System.nanoTime());
    }

    @Override
    public Probe newProbe() {
        ThreadProbe probe = new ThreadProbe(this, flightEvents ? new BlockEvent() : null);
        probes.add(probe);
        return probe;
    }

    /**
     * The pipeline's warm-up gets a schedule with blocks before, in and after the measured time, so that every branch
     * is compiled.
     */
    @Override
    public Probe.Factory forWarmUp() {
        return new TimeRecorder(new Schedule(1, timeline.schedule.trainingLength(), 1, 0, 1, 2), null, false);
    }

    @Override
    public void accept(Publication publication) {
        long step = publication.estimate().block() - timeline.schedule.firstBlock();
        int row = timeline.row(publication.stream(), step);
        leave(row, Stage.CONSUMER);
        if (step >= timeline.schedule.warmUpSteps()) {
            consumerAllocation.sample();
        }
    }

    /** Records that the block leaves this stage, after any stall that was planned for it there. */
    void leave(int row, Stage stage) {
        stallIfDue(row, stage);
        timeline.mark(row, stage, now());
    }

    void stallIfDue(int row, Stage stage) {
        if (row == stallInjector.row) {
            stallInjector.pauseIn(stage);
        }
    }
}
