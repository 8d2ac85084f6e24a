package org.stcs.tools.bench;

import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.tools.timing.MeasurementWindow;
import org.stcs.tools.workload.Workload;

/**
 * An algorithm and the simulated users that it is timed on. A pass plays one user's blocks once, from a cold start.
 *
 * @param settlingBlocks those at the start of a pass, which do not count
 */
record Scenario(String name, EstimatorSettings settings, Workload workload, int settlingBlocks, int blocks) {
    static final double SLOTS_PER_SECOND = 14_000;

    private static final int MAX_COUNTED_BLOCKS = 32;
    private static final int USERS = 6;

    /** STCS-DS on walking users. */
    static Scenario walking(long nanos) {
        int settling = 4;
        return new Scenario(
                "stcs-ds",
                EstimatorSettings.defaults(),
                Workload.walking(Workload.PAPER_LINK, users(nanos)),
                settling,
                settling + countedBlocks(nanos));
    }

    /**
     * STCS-plus on driving users, timed once it tracks their paths. A very short measurement does not wait for that.
     */
    static Scenario driving(long nanos) {
        int counted = countedBlocks(nanos);
        int settling = Math.min(16, counted);
        return new Scenario(
                "stcs-plus, moving",
                EstimatorSettings.defaults().withAlgorithm("stcs-plus"),
                Workload.driving(users(nanos), settling + counted),
                settling,
                settling + counted);
    }

    /** The time depends much on a user's number of paths, so several users alternate. */
    private static int users(long nanos) {
        return nanos < MeasurementWindow.SHORT_NANOS ? 1 : USERS;
    }

    private static int countedBlocks(long nanos) {
        double fitting = nanos / 1e9 * SLOTS_PER_SECOND / Workload.PAPER_LINK.trainingLength();
        return (int) Math.max(2, Math.min(fitting, MAX_COUNTED_BLOCKS));
    }

    Link link() {
        return workload.link();
    }

    /** Returns the mode that {@code receive} has by default, for that many streams. */
    PipelineMode live(int streams) {
        return PipelineMode.live(
                AssemblyRules.network(link()).withMaxStreams(streams), PipelineMode.DEFAULT_MAX_AGE_MILLIS);
    }
}
