package org.stcs.tools.report;

import java.io.IOException;
import java.util.Arrays;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.precoding.Precoder;
import org.stcs.receiver.precoding.PrecodingRules;
import org.stcs.receiver.precoding.Round;
import org.stcs.receiver.precoding.User;

/**
 * Plays each round's weights through the true channels, beside those that the same precoder makes from the truth. An old
 * estimate meets the channel as it has become, and a user who was left out gets nothing.
 */
public final class PrecodingScore {
    final Downlink estimated;
    final Downlink perfect;

    private final Truth truth;
    private final Precoder precoder;
    private final User[] truths;
    private final User[] servedTruths = new User[Precoder.MAX_USERS];

    /** For each stream, the sum of its learned noise variances, and how many there were. */
    private final Long2ObjectHashMap<double[]> noise;

    private final boolean learnsNoise;

    /** With {@code rival}, the noise is what that run learned, so that the two can be compared. */
    public PrecodingScore(Truth truth, Link link, PrecodingRules rules, @Nullable PrecodingScore rival) {
        this.truth = truth;
        precoder = rules.kind().create(link, rules.scalarKernel());
        estimated = new Downlink(link);
        perfect = new Downlink(link);
        truths = new User[rules.seats()];
        Arrays.setAll(truths, ignored -> new User(link));
        learnsNoise = rival == null;
        noise = rival == null ? new Long2ObjectHashMap<>() : rival.noise;
    }

    /** A round counts only if the truth has a channel for each of its users. */
    public void add(Round round) throws IOException {
        int served = 0;
        for (int i = 0; i < round.present; i++) {
            User user = round.candidates[i];
            long block = user.block + user.horizon + round.ages[i];
            if (block < truth.firstBlock || !truth.covers(user.stream, block)) {
                return;
            }
            truth.read(user.stream, block, truths[i].channel);
            truths[i].rate(noiseOf(user), Double.NEGATIVE_INFINITY);
            if (!truths[i].hasChannel()) {
                return;
            }
            if (served < round.served && round.users[served].stream == user.stream) {
                servedTruths[served++] = truths[i];
            }
        }
        estimated.add(servedTruths, round.users, served);
        precoder.precode(truths, round.present);
        perfect.add(truths, truths, round.present);
    }

    private double noiseOf(User user) {
        double[] sums = noise.computeIfAbsent(user.stream, stream -> new double[2]);
        if (learnsNoise || sums[1] == 0) {
            sums[0] += user.noiseVariance;
            sums[1]++;
            return user.noiseVariance;
        }
        return sums[0] / sums[1];
    }
}
