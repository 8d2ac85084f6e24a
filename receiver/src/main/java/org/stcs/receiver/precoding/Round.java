package org.stcs.receiver.precoding;

import java.io.IOException;

/** One set of weights, and whom it is for. Made once and filled again. */
public final class Round {
    /** The first {@link #served} have weights. They stand in rising order of stream. */
    public final User[] users = new User[Precoder.MAX_USERS];

    /** The first {@link #present} are the same, with the unreliable ones among them. */
    public final User[] candidates = new User[Precoder.MAX_USERS];

    /** For each candidate, how many blocks old its estimate is. */
    public final long[] ages = new long[Precoder.MAX_USERS];

    /** From 0. */
    public long number;

    public int served;
    public int present;

    /** Takes each round, on the precoder's thread. The round is valid only during the call. */
    @FunctionalInterface
    public interface Listener {
        void onRound(Round round) throws IOException;
    }
}
