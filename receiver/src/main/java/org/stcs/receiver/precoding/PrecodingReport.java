package org.stcs.receiver.precoding;

import org.HdrHistogram.Histogram;

/**
 * What a precoder did.
 *
 * @param servedUsers summed over the rounds
 * @param unreliableUsers left out for an estimate that is not to be trusted, summed over the rounds
 * @param staleUsers times that a user was let go for want of news
 * @param unseatedEstimates those of streams beyond the most that a round can hold
 * @param lockstepOverflows estimates that could wait no longer for the other streams
 */
public record PrecodingReport(
        PrecoderKind kind,
        long rounds,
        long servedUsers,
        long unreliableUsers,
        long staleUsers,
        long unseatedEstimates,
        long lockstepOverflows,
        Histogram precodeNanos) {}
