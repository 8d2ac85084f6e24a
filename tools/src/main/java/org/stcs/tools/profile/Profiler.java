package org.stcs.tools.profile;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.PipelineReport;
import org.stcs.receiver.SourcePort;
import org.stcs.receiver.jvm.Pinning;
import org.stcs.replay.report.SourceReport;
import org.stcs.tools.report.OutputReport;
import org.stcs.tools.report.Summary;
import org.stcs.tools.report.Unwritten;
import org.stcs.tools.timing.Tasks;
import org.stcs.tools.workload.Workload;

/** Runs each plan on a fresh pipeline of the kind that {@code receive} runs. */
public final class Profiler {
    /** The threads get this long to start, before the first slot is due. */
    private static final long LEAD_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private static final int SOCKET_BUFFER_BYTES = 4 << 20;

    private final Workload workload;
    private final EstimatorSettings settings;
    private final IntFunction<PipelineMode> modeForStreams;
    private final Consumer<String> warn;
    private volatile boolean stopped;

    public Profiler(
            Workload workload,
            EstimatorSettings settings,
            IntFunction<PipelineMode> modeForStreams,
            Consumer<String> warn) {
        this.warn = warn;
        this.workload = workload;
        this.settings = settings;
        this.modeForStreams = modeForStreams;
    }

    /** Ends the run after the block under way. Any thread may call it. */
    public void stop() {
        stopped = true;
    }

    boolean isStopped() {
        return stopped;
    }

    /** {@code flightEvents} is whether each block makes an event, for a Flight Recorder that is already running. */
    public Profile run(Plan plan, boolean flightEvents) throws IOException, InterruptedException {
        TimeRecorder recorder = new TimeRecorder(Schedule.of(plan, workload), plan.stall(), flightEvents);
        if (plan.loopback()) {
            Loopback.warmUp(workload.link());
        }
        PipelineMode mode = modeForStreams.apply(plan.streams()).withProbes(recorder);
        ExecutorService threads = Executors.newCachedThreadPool(task -> {
            Thread thread = new Thread(task, "stcs-source");
            thread.setDaemon(true);
            return thread;
        });
        try (Pipeline pipeline = Pipeline.start(workload.link(), settings, mode, warn);
                Loopback loopback = plan.loopback() ? new Loopback(workload.link(), SOCKET_BUFFER_BYTES) : null) {
            pipeline.attach(recorder);
            SourcePort port = pipeline.port();
            Sender sender = new Sender(workload, recorder, this::isStopped);
            // Collect the garbage of the start-up now, as a live run does, so that no long collection falls into the
            // run.
            System.gc();
            if (loopback != null) {
                loopback.listen(port, threads);
            }
            Callable<Integer> sending =
                    loopback == null ? () -> sendInProcess(sender, port, recorder) : () -> sender.send(loopback::put);
            recorder.startIn(LEAD_NANOS);
            long startMillis = System.currentTimeMillis() + TimeUnit.NANOSECONDS.toMillis(LEAD_NANOS);
            Future<Integer> sent = threads.submit(sending);
            HostActivity host = HostActivity.watch(recorder, sent::isDone);
            int steps = Tasks.await(sent);
            if (loopback != null) {
                loopback.finish(port);
            }
            double seconds = recorder.now() / 1e9;
            PipelineReport report = pipeline.finish();
            Summary summary = new Summary(
                    workload.link(),
                    settings,
                    report,
                    new SourceReport(seconds, 0, false, 0, List.of(), List.of()),
                    new OutputReport(null, Unwritten.NONE, null, List.of(), List.of()),
                    null);
            Latencies latencies = new Latencies(recorder.timeline, steps, plan.deadlineNanos(), recorder.now());
            return new Profile(plan, summary, recorder, latencies, host, startMillis);
        } finally {
            threads.shutdownNow();
        }
    }

    private static int sendInProcess(Sender sender, SourcePort port, TimeRecorder recorder)
            throws IOException, InterruptedException {
        try (Pinning ignored = port.pinSource()) {
            return sender.send((stream, slot, samples) -> port.put(stream, slot, recorder.now(), samples, 0));
        }
    }
}
