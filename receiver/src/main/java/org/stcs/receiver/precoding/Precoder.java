package org.stcs.receiver.precoding;

/**
 * Turns users' channels into transmit weights, without allocating. For one thread.
 *
 * <p>Weights follow the pilots: antenna {@code n} sends {@code w[n]} times the symbol, and a user hears
 * {@code sum_n w[n] h[n]}, with no conjugate. On each subcarrier, each of K users gets {@code |w|^2 = 1 / K}, so that
 * together they have a power of 1. Where a user's channel is zero, so are its weights.
 */
public interface Precoder {
    int MAX_USERS = 16;

    /** Fills the weights of the first {@code count} users, each of which must have a channel. */
    void precode(User[] users, int count);
}
