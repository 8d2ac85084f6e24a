package org.stcs.io;

import java.util.Objects;
import org.stcs.receiver.precoding.Round;
import org.stcs.receiver.precoding.User;

/**
 * One round of transmit weights. It is filled again once its consumer returns, so copy what you keep.
 *
 * <p>Antenna {@code n} sends {@code w[n]} times the symbol, and a user hears {@code sum_n w[n] h[n]}, with no conjugate. On
 * each subcarrier, each of K users gets {@code |w|^2 = 1 / K}.
 */
public final class Weights {
    private Round round = new Round();

    Weights() {}

    Weights showing(Round latest) {
        round = latest;
        return this;
    }

    /** Counts from 0. */
    public long round() {
        return round.number;
    }

    /** How many users are served, from 0 to 16. They stand in rising order of stream. */
    public int users() {
        return round.served;
    }

    /** The stream id of a user, who is counted from 0. */
    public long stream(int user) {
        return served(user).stream;
    }

    /** The block of the estimate that the user's weights were made from. */
    public long block(int user) {
        return served(user).block;
    }

    /** Complex, shape (P, N), where P counts the output subcarriers. */
    public float[] of(int user) {
        return served(user).weights;
    }

    private User served(int user) {
        return round.users[Objects.checkIndex(user, round.served)];
    }
}
