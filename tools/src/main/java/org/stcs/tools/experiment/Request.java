package org.stcs.tools.experiment;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.stcs.tools.simulation.ChannelModels;

/**
 * What the user asked for. An empty list or a missing value leaves the choice to each experiment.
 *
 * @param full whether to use the paper's trial counts and grids, rather than the quick ones
 * @param channels in place of an experiment's own
 */
public record Request(
        boolean full,
        OptionalInt trials,
        List<String> algorithms,
        List<Double> snrsDb,
        @Nullable Channels channels,
        int antennas,
        int subcarriers,
        long seed) {
    int trials(int quick, int papers) {
        return trials.orElse(full ? papers : quick);
    }

    List<String> algorithms(List<String> usual) {
        return algorithms.isEmpty() ? usual : algorithms;
    }

    List<Double> snrsDb(List<Double> usual) {
        return snrsDb.isEmpty() ? usual : snrsDb;
    }

    Channels channels(ChannelModels usual) {
        return channels == null ? Channels.of(usual, antennas, subcarriers, seed) : channels;
    }
}
