package org.stcs.tools.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.PipelineMode;
import org.stcs.tools.profile.Plan;
import org.stcs.tools.profile.Profile;
import org.stcs.tools.profile.ProfileFiles;
import org.stcs.tools.profile.ProfileText;
import org.stcs.tools.profile.Profiler;
import org.stcs.tools.profile.Sweep;
import org.stcs.tools.workload.Workload;

/**
 * Profiles the pipeline, writes the files that were asked for, and then runs any sweep. A signal ends it early with what it has.
 *
 * @param workload is asked only after the output files have been opened, since a simulation takes time
 * @param modeForStreams gives the pipeline's mode for a number of streams, which a sweep varies
 * @param inputs the files that no output may replace
 */
public record ProfileRun(
        Supplier<Workload> workload,
        Plan plan,
        EstimatorSettings estimator,
        IntFunction<PipelineMode> modeForStreams,
        boolean sweeps,
        ProfileFiles.Names outputs,
        List<Path> inputs) {
    /** A stream takes about this many bytes of heap for each of its N P R channel coefficients. */
    private static final int BYTES_PER_COEFFICIENT = 160;

    /** The sweep is null unless one was asked for. */
    public record Result(Profile profile, @Nullable Sweep sweep) {}

    public Result run(Log log) throws IOException, InterruptedException {
        try (ProfileFiles files = new ProfileFiles()) {
            files.open(outputs, inputs);
            Workload blocks = workload.get();
            Profiler profiler = new Profiler(blocks, estimator, modeForStreams, log::warn);
            try (StopSignals ignored = StopSignals.calling(profiler::stop)) {
                files.startRecording();
                Profile profile = profiler.run(plan, files.recordsFlight());
                files.write(profile);
                Sweep sweep = sweeps
                        ? Sweep.run(
                                profiler, plan, mostStreams(blocks.link()), trial -> log.line(ProfileText.of(trial)))
                        : null;
                files.commit();
                return new Result(profile, sweep);
            }
        }
    }

    /** A sweep stops at the number of streams that a quarter of the heap holds. */
    private int mostStreams(Link link) {
        long coefficients = Math.max(link.channelSize(), (long) link.slotSize() * link.antennas());
        long fitting = Runtime.getRuntime().maxMemory() / 4 / BYTES_PER_COEFFICIENT / coefficients;
        return (int) Math.max(plan.streams(), Math.min(fitting, Plan.MAX_STREAMS));
    }
}
