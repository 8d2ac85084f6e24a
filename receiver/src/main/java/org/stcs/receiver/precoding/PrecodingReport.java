package org.stcs.receiver.precoding;

import org.HdrHistogram.Histogram;

/**
 * What a precoder did.
 *
 * @param servedUsers the users that got weights, summed over the rounds
 * @param unreliableUsers the users left out because their estimate was unreliable, summed over the rounds
 * @param staleUsers how often a user was dropped because its estimate was too old
 * @param refusedEstimates estimates that were ignored because the round already had its maximum of users
 * @param lockstepOverflows estimates that were released early because the lockstep queue was full
 */
public record PrecodingReport(
        PrecoderKind kind,
        long rounds,
        long servedUsers,
        long unreliableUsers,
        long staleUsers,
        long refusedEstimates,
        long lockstepOverflows,
        Histogram precodeNanos) {}
