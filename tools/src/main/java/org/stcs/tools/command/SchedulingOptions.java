package org.stcs.tools.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.turbo.TurboAlgorithms;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.Scheduling;
import org.stcs.receiver.jvm.Pinning;
import picocli.CommandLine.Option;

/** The options that say how many threads estimate, where they run, how they wait, and how long a block may take. */
final class SchedulingOptions {
    @Option(names = "--workers", paramLabel = "COUNT", description = "Threads that share the streams. Default: 1.")
    private int workers = 1;

    @Option(
            names = "--pin",
            paramLabel = "CPU",
            split = ",",
            description = "A CPU for each worker, and in a live run perhaps one more for the socket.")
    private List<Integer> cpus = new ArrayList<>();

    @Option(
            names = "--idle",
            paramLabel = "auto|spin|yield|sleep",
            description = "How a worker waits for slots. Default: auto, which spins while they come.")
    private String idle = "auto";

    @Option(
            names = "--budget",
            paramLabel = "US",
            description = "After this long on a block, publish the estimate so far. Default: no limit.")
    private @Nullable Integer budgetMicros;

    /** Only the turbo loop has a usable estimate after every iteration. */
    void checkFor(EstimatorSettings settings) {
        if (budgetMicros != null
                && TurboAlgorithms.structureOf(settings.algorithm()).isEmpty()) {
            throw new IllegalArgumentException(
                    "--budget does not apply to " + settings.algorithm() + "; limit its --iterations");
        }
    }

    /** Refuses what this machine cannot do, before anything has been started. */
    PipelineMode apply(PipelineMode mode) {
        PipelineMode shared = mode.withWorkers(workers);
        checkCpus(mode.live());
        if (budgetMicros != null && budgetMicros < 1) {
            throw new IllegalArgumentException("--budget must be at least 1 us");
        }
        long budgetNanos = budgetMicros == null ? Scheduling.NO_BUDGET : TimeUnit.MICROSECONDS.toNanos(budgetMicros);
        // With fewer streams than workers, the spare workers are not started. The socket's thread still gets the last
        // CPU.
        List<Integer> used = IntStream.range(0, cpus.size())
                .filter(thread -> thread < shared.workers() || thread == workers)
                .mapToObj(cpus::get)
                .toList();
        String chosen = Choices.oneOf("--idle", idle, "auto", "spin", "yield", "sleep");
        return shared.withScheduling(
                new Scheduling(Scheduling.Idle.valueOf(chosen.toUpperCase(Locale.ROOT)), used, budgetNanos));
    }

    private void checkCpus(boolean live) {
        if (!cpus.isEmpty() && cpus.size() != workers && !(live && cpus.size() == workers + 1)) {
            throw new IllegalArgumentException("--pin needs as many CPUs as --workers, which is " + workers
                    + (live ? ", or one more for the socket" : "") + ", but has " + cpus.size());
        }
        if (Set.copyOf(cpus).size() < cpus.size()) {
            throw new IllegalArgumentException("--pin names a CPU twice");
        }
        cpus.forEach(cpu -> Pinning.to(OptionalInt.of(cpu)).close());
    }
}
