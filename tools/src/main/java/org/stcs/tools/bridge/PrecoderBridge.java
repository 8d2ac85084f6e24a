package org.stcs.tools.bridge;

import java.util.ArrayList;
import java.util.List;
import org.stcs.estimator.Link;
import org.stcs.receiver.messaging.Shape;
import org.stcs.receiver.precoding.Precoder;
import org.stcs.receiver.precoding.PrecoderKind;
import org.stcs.receiver.precoding.User;

/** One round of precoding: add each user, precode, and fetch the weights. */
public final class PrecoderBridge {
    private final Link link;
    private final Precoder precoder;
    private final List<User> users = new ArrayList<>();
    private final List<User> served = new ArrayList<>();

    /** {@code receiveAxis} is R, or 0 for channels without that axis. */
    public PrecoderBridge(String name, int receiveAxis, int subcarriers, int antennas) {
        link = new Shape(antennas, subcarriers, 1, receiveAxis).placeholderLink();
        precoder = PrecoderKind.named(name).create(link, false);
    }

    /** The noise variance is for pilots of unit power. A user who is not wanted, or has no channel, gets zero weights. */
    public void add(float[] channel, double noiseVariance, double nmseDb, boolean wanted) {
        if (users.size() == Precoder.MAX_USERS) {
            throw new IllegalArgumentException("a precoder serves at most " + Precoder.MAX_USERS + " users at once");
        }
        User user = new User(link);
        user.combine(channel);
        user.rate(noiseVariance, nmseDb);
        users.add(user);
        if (wanted && user.hasChannel()) {
            served.add(user);
        }
    }

    /** Returns each user's weights: complex, shape (P, N). */
    public float[][] precode() {
        precoder.precode(served.toArray(User[]::new), served.size());
        return users.stream().map(user -> user.weights).toArray(float[][]::new);
    }
}
