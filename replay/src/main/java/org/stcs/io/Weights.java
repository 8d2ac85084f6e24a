package org.stcs.io;

import java.util.Objects;
import org.stcs.receiver.precoding.Round;
import org.stcs.receiver.precoding.User;

/**
 * One round of transmit weights. The object is reused once its consumer returns, so copy any values that you keep.
 *
 * <p>Antenna {@code n} sends {@code w[n]} times the symbol, and a user hears {@code sum_n w[n] h[n]}, with no conjugate. On
 * each subcarrier, each of K users gets {@code |w|^2 = 1 / K}.
 */
public final class Weights {
    private Round round = new Round();

    Weights() {}

    Weights wrap(Round latest) {
        round = latest;
        return this;
    }

    /** The number of this round, counted from 0. */
    public long round() {
        return round.number;
    }

    /** The number of users served, from 0 to 16. Users are in ascending order of stream id. */
    public int users() {
        return round.served;
    }

    /** The stream id of a user. Users are counted from 0. */
    public long stream(int user) {
        return served(user).stream;
    }

    /** The block of the estimate that the user's weights were made from. */
    public long block(int user) {
        return served(user).block;
    }

    /** The user's complex weights, of shape (P, N), where P counts the output subcarriers. */
    public float[] of(int user) {
        return served(user).weights;
    }

    private User served(int user) {
        return round.users[Objects.checkIndex(user, round.served)];
    }
}
