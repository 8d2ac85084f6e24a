package org.stcs.receiver.precoding;

import java.util.Arrays;
import org.agrona.collections.LongHashSet;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.Publication;

/**
 * Keeps the newest estimate of each user, and decides when they make a round.
 *
 * <p>A round closes as soon as every user has news. If one is missing, it closes when another moves on to its next
 * block. Nobody knows at first how many users there are, so the first round always closes that way. Streams need not
 * number their blocks alike: ages are counted from the steps that each one takes.
 */
final class UserGrouping {
    private static final int MAX_TURNED_AWAY = 4096;

    /** The first {@link #count} are taken, in rising order of stream. */
    final Seat[] seats;

    int count;
    long staleUsers;
    long unseatedEstimates;

    private final PrecodingRules rules;
    private final Runnable onRound;

    /** Since a seated user was last heard. */
    private final LongHashSet turnedAway = new LongHashSet(4 * MAX_TURNED_AWAY);

    private long clockBlocks;
    private long newestNanos;
    private boolean hadRound;

    static final class Seat {
        final User user;
        private boolean hasNews;
        private long heardBlocks;
        private long heardNanos;

        Seat(Link link) {
            user = new User(link);
        }
    }

    UserGrouping(Link link, PrecodingRules rules, Runnable onRound) {
        this.rules = rules;
        this.onRound = onRound;
        seats = new Seat[rules.seats()];
        Arrays.setAll(seats, ignored -> new Seat(link));
    }

    void accept(Publication publication, long nowNanos) {
        long stream = publication.stream();
        Seat seat = seatOf(stream);
        if (nowNanos - newestNanos > rules.maxAgeNanos() || (seat != null && hasNewsOf(seat.user.block))) {
            closeRound();
        }
        newestNanos = nowNanos;
        seat = seatOf(stream);
        if (seat != null) {
            long step = Math.min(publication.estimate().block() - seat.user.block, Integer.MAX_VALUE);
            clockBlocks = Math.max(clockBlocks, seat.heardBlocks + Math.max(step, 1));
        } else if (count < seats.length || makeRoomFor(stream)) {
            seat = seat(stream);
        } else {
            unseatedEstimates++;
            return;
        }
        seat.user.take(publication);
        seat.hasNews = true;
        seat.heardBlocks = clockBlocks;
        seat.heardNanos = nowNanos;
        turnedAway.clear();
        if (hadRound && withNews() == count) {
            closeRound();
        }
    }

    /** Does nothing if nobody has news. */
    void closeRound() {
        if (withNews() > 0) {
            dismissStale();
            onRound.run();
            hadRound = true;
            for (Seat seat : seats) {
                seat.hasNews = false;
            }
        }
    }

    /** How many blocks the others have gone on since this user's estimate. */
    long age(Seat seat) {
        return seat.hasNews ? 0 : clockBlocks - seat.heardBlocks;
    }

    private void dismissStale() {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            Seat seat = seats[i];
            if (age(seat) <= rules.maxAgeBlocks() && newestNanos - seat.heardNanos <= rules.maxAgeNanos()) {
                seats[i] = seats[kept];
                seats[kept++] = seat;
            } else {
                seat.hasNews = false;
            }
        }
        staleUsers += count - kept;
        count = kept;
    }

    /** If all who are seated have fallen silent, only those who are turned away can tell that time passes. */
    private boolean makeRoomFor(long stream) {
        if (turnedAway.size() >= MAX_TURNED_AWAY || turnedAway.contains(stream)) {
            closeRound();
            turnedAway.clear();
            clockBlocks++;
            dismissStale();
        }
        turnedAway.add(stream);
        return count < seats.length;
    }

    private Seat seat(long stream) {
        Seat free = seats[count];
        int position = count++;
        for (; position > 0 && seats[position - 1].user.stream > stream; position--) {
            seats[position] = seats[position - 1];
        }
        seats[position] = free;
        return free;
    }

    private @Nullable Seat seatOf(long stream) {
        for (int i = 0; i < count; i++) {
            if (seats[i].user.stream == stream) {
                return seats[i];
            }
        }
        return null;
    }

    private boolean hasNewsOf(long block) {
        for (int i = 0; i < count; i++) {
            if (seats[i].hasNews && seats[i].user.block == block) {
                return true;
            }
        }
        return false;
    }

    private int withNews() {
        int users = 0;
        for (int i = 0; i < count; i++) {
            users += seats[i].hasNews ? 1 : 0;
        }
        return users;
    }
}
