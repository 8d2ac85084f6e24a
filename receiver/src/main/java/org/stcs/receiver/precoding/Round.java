package org.stcs.receiver.precoding;

import java.io.IOException;

/** One set of weights, and the users that it serves. Instances are reused. */
public final class Round {
    /** The first {@link #served} users have weights. They are in rising order of stream id. */
    public final User[] users = new User[Precoder.MAX_USERS];

    /**
     * The first {@link #present} entries are all users of the round, including the unreliable ones that were not
     * served.
     */
    public final User[] candidates = new User[Precoder.MAX_USERS];

    /** For each candidate, how many blocks old its estimate is. */
    public final long[] ages = new long[Precoder.MAX_USERS];

    /** The round's number, counted from 0. */
    public long number;

    public int served;
    public int present;

    /** Takes each round, on the precoder's thread. The round is valid only during the call. */
    @FunctionalInterface
    public interface Listener {
        void onRound(Round round) throws IOException;
    }
}
