package org.stcs.tools.experiment;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.channel.ChannelModels;

/**
 * What the user asked for. An empty list or a missing value leaves the choice to each experiment.
 *
 * @param full whether to use the paper's trial counts and grids, rather than the quick ones
 * @param channels in place of an experiment's own, and frozen
 * @param compared those that {@link Experiment#COMPARE} runs on, which may move
 * @param speedKmh of the user in {@link Experiment#DESIGNS}
 * @param export where the trials are also written
 * @param estimates the user's own, to be scored beside ours
 */
public record Request(
        boolean full,
        OptionalInt trials,
        List<String> algorithms,
        List<Double> snrsDb,
        @Nullable Channels channels,
        @Nullable Channels compared,
        double speedKmh,
        int antennas,
        int subcarriers,
        long seed,
        @Nullable TrialExport export,
        List<UserEstimates> estimates) {
    int trials(int quick, int papers) {
        return trials.orElse(full ? papers : quick);
    }

    List<String> algorithms(List<String> usual) {
        return algorithms.isEmpty() ? usual : algorithms;
    }

    /** Lists the algorithms of the comparison that can take its link. */
    public List<String> comparable() {
        return algorithms(EstimatorSettings.algorithms()).stream()
                .filter(algorithm -> refusal(algorithm).isEmpty())
                .toList();
    }

    /** Gives one line for each reason why an algorithm cannot take that link. */
    public List<String> refusals() {
        return algorithms(EstimatorSettings.algorithms()).stream()
                .flatMap(algorithm -> refusal(algorithm).stream())
                .distinct()
                .toList();
    }

    private Optional<String> refusal(String algorithm) {
        return compared == null ? Optional.empty() : Scheme.refusal(algorithm, compared.link());
    }

    List<Double> snrsDb(List<Double> usual) {
        return snrsDb.isEmpty() ? usual : snrsDb;
    }

    Channels channels(ChannelModels usual) {
        return channels == null ? Channels.of(usual, antennas, subcarriers, seed) : channels;
    }
}
