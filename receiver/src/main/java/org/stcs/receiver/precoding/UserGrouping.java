package org.stcs.receiver.precoding;

import java.util.Arrays;
import org.agrona.collections.LongHashSet;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.Publication;

/**
 * Keeps the newest estimate of each user, and decides when they make a round.
 *
 * <p>A round closes as soon as every user has a new estimate. If one is missing, the round closes when another user
 * moves on to its next block. The number of users is unknown at first, so the first round always closes that way.
 * Streams need not number their blocks alike: ages are counted from the steps in each stream's own block number.
 */
final class UserGrouping {
    private static final int MAX_REFUSED = 4096;

    /** The first {@link #count} entries are in use, in rising order of stream id. */
    final Member[] members;

    int count;
    long staleUsers;
    long refusedEstimates;

    private final PrecodingRules rules;
    private final Runnable onRound;

    /** The streams that were refused since a member of the group last sent an estimate. */
    private final LongHashSet refused = new LongHashSet(4 * MAX_REFUSED);

    private long clockBlocks;
    private long newestNanos;
    private boolean hadRound;

    static final class Member {
        final User user;
        private boolean updated;
        private long updatedAtBlocks;
        private long updatedAtNanos;

        Member(Link link) {
            user = new User(link);
        }
    }

    UserGrouping(Link link, PrecodingRules rules, Runnable onRound) {
        this.rules = rules;
        this.onRound = onRound;
        members = new Member[rules.maxUsers()];
        Arrays.setAll(members, ignored -> new Member(link));
    }

    void accept(Publication publication, long nowNanos) {
        long stream = publication.stream();
        Member member = memberOf(stream);
        if (nowNanos - newestNanos > rules.maxAgeNanos() || (member != null && hasUpdateFor(member.user.block))) {
            closeRound();
        }
        newestNanos = nowNanos;
        member = memberOf(stream);
        if (member != null) {
            long step = Math.min(publication.estimate().block() - member.user.block, Integer.MAX_VALUE);
            clockBlocks = Math.max(clockBlocks, member.updatedAtBlocks + Math.max(step, 1));
        } else if (count < members.length || makeRoomFor(stream)) {
            member = admit(stream);
        } else {
            refusedEstimates++;
            return;
        }
        member.user.take(publication);
        member.updated = true;
        member.updatedAtBlocks = clockBlocks;
        member.updatedAtNanos = nowNanos;
        refused.clear();
        if (hadRound && updatedCount() == count) {
            closeRound();
        }
    }

    /** Does nothing if no user has a new estimate. */
    void closeRound() {
        if (updatedCount() > 0) {
            dropStale();
            onRound.run();
            hadRound = true;
            for (Member member : members) {
                member.updated = false;
            }
        }
    }

    /** How many blocks the other users have advanced since this user's estimate. */
    long age(Member member) {
        return member.updated ? 0 : clockBlocks - member.updatedAtBlocks;
    }

    private void dropStale() {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            Member member = members[i];
            if (age(member) <= rules.maxAgeBlocks() && newestNanos - member.updatedAtNanos <= rules.maxAgeNanos()) {
                members[i] = members[kept];
                members[kept++] = member;
            } else {
                member.updated = false;
            }
        }
        staleUsers += count - kept;
        count = kept;
    }

    /**
     * Tries to free an entry for a new stream. If all members have fallen silent, only the estimates of refused streams
     * show that time passes, so those advance the block clock.
     */
    private boolean makeRoomFor(long stream) {
        if (refused.size() >= MAX_REFUSED || refused.contains(stream)) {
            closeRound();
            refused.clear();
            clockBlocks++;
            dropStale();
        }
        refused.add(stream);
        return count < members.length;
    }

    private Member admit(long stream) {
        Member free = members[count];
        int position = count++;
        for (; position > 0 && members[position - 1].user.stream > stream; position--) {
            members[position] = members[position - 1];
        }
        members[position] = free;
        return free;
    }

    private @Nullable Member memberOf(long stream) {
        for (int i = 0; i < count; i++) {
            if (members[i].user.stream == stream) {
                return members[i];
            }
        }
        return null;
    }

    private boolean hasUpdateFor(long block) {
        for (int i = 0; i < count; i++) {
            if (members[i].updated && members[i].user.block == block) {
                return true;
            }
        }
        return false;
    }

    private int updatedCount() {
        int users = 0;
        for (int i = 0; i < count; i++) {
            users += members[i].updated ? 1 : 0;
        }
        return users;
    }
}
