package org.stcs.tools.report;

import java.io.IOException;
import java.util.Arrays;
import org.stcs.estimator.Link;
import org.stcs.receiver.precoding.Precoder;
import org.stcs.receiver.precoding.PrecodingRules;
import org.stcs.receiver.precoding.Round;
import org.stcs.receiver.precoding.User;

/**
 * Applies each round's weights to the true channels, and compares them with weights that the same precoder makes from
 * the truth. Weights from an old estimate are applied to the present channel, and a user who was left out receives
 * nothing.
 */
public final class PrecodingScore {
    final Downlink estimated;
    final Downlink perfect;

    private final Truth truth;
    private final NoiseLevel noise;
    private final Precoder precoder;
    private final User[] perfectUsers;
    private final float[][] channels;
    private final float[][] servedChannels = new float[Precoder.MAX_USERS][];

    public PrecodingScore(Truth truth, Link link, PrecodingRules rules, NoiseLevel noise) {
        this.truth = truth;
        this.noise = noise;
        precoder = rules.kind().create(link, rules.scalarKernel());
        estimated = new Downlink(link, noise.variance());
        perfect = new Downlink(link, noise.variance());
        perfectUsers = new User[rules.maxUsers()];
        Arrays.setAll(perfectUsers, ignored -> new User(link));
        channels = new float[rules.maxUsers()][2 * link.channelSize()];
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
            truth.read(user.stream, block, channels[i]);
            perfectUsers[i].combine(channels[i]);
            perfectUsers[i].rate(noise.variance(), Double.NEGATIVE_INFINITY);
            if (!perfectUsers[i].hasChannel()) {
                return;
            }
            if (served < round.served && round.users[served].stream == user.stream) {
                servedChannels[served++] = channels[i];
            }
        }
        estimated.add(servedChannels, round.users, served);
        precoder.precode(perfectUsers, round.present);
        perfect.add(channels, perfectUsers, round.present);
    }

    public NoiseLevel noise() {
        return noise;
    }
}
