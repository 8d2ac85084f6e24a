package org.stcs.receiver.precoding;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.EstimateConsumer;
import org.stcs.receiver.Publication;

/** The consumer that precodes: estimates go in, and rounds of weights come out. For one thread at a time. */
public final class Precoding implements EstimateConsumer {
    private static final long LONGEST_NANOS = TimeUnit.HOURS.toNanos(1);

    private final PrecodingRules rules;
    private final Precoder precoder;
    private final UserGrouping grouping;
    private final @Nullable Lockstep lockstep;
    private final Round.Listener listener;
    private final Round round = new Round();
    private final Histogram precodeNanos = new Histogram(LONGEST_NANOS, 3);
    private final AtomicBoolean busy = new AtomicBoolean();
    private long servedUsers;
    private long unreliableUsers;

    public Precoding(Link link, PrecodingRules rules, Round.Listener listener) {
        this.rules = rules;
        this.listener = listener;
        precoder = rules.kind().create(link, rules.scalarKernel());
        grouping = new UserGrouping(link, rules, this::precode);
        lockstep = rules.lockstep() > 0 ? new Lockstep(link, rules.lockstep(), this::addToGroup) : null;
    }

    @Override
    public void accept(Publication publication) throws IOException {
        claim();
        try {
            if (lockstep == null) {
                addToGroup(publication);
            } else {
                lockstep.accept(publication);
            }
        } catch (UncheckedIOException fromListener) {
            throw fromListener.getCause();
        } finally {
            busy.set(false);
        }
    }

    /** Precodes the estimates that are still waiting, and returns the report. */
    public PrecodingReport finish() throws IOException {
        claim();
        try {
            if (lockstep != null) {
                lockstep.flush();
            }
            grouping.closeRound();
        } catch (UncheckedIOException fromListener) {
            throw fromListener.getCause();
        }
        return new PrecodingReport(
                rules.kind(),
                round.number,
                servedUsers,
                unreliableUsers,
                grouping.staleUsers,
                grouping.refusedEstimates,
                lockstep == null ? 0 : lockstep.overflows,
                precodeNanos);
    }

    /**
     * Fails if another thread is still inside {@link #accept}. A pipeline that ends does not wait for a slow consumer,
     * whose files must not be closed while it writes them.
     */
    private void claim() throws IOException {
        if (busy.getAndSet(true)) {
            throw new IOException("the precoder was still writing weights when the run ended; the disk is too slow");
        }
    }

    // Use the local time, because the time of publication may be on another host's clock.
    private void addToGroup(Publication publication) {
        grouping.accept(publication, System.nanoTime());
    }

    private void precode() {
        long startNanos = System.nanoTime();
        round.served = 0;
        round.present = grouping.count;
        for (int i = 0; i < grouping.count; i++) {
            User user = grouping.members[i].user;
            round.candidates[i] = user;
            round.ages[i] = grouping.age(grouping.members[i]);
            if (user.hasChannel() && (user.reliable || rules.keepsUnreliable())) {
                round.users[round.served++] = user;
            }
        }
        precoder.precode(round.users, round.served);
        precodeNanos.recordValue(Math.min(System.nanoTime() - startNanos, LONGEST_NANOS));
        servedUsers += round.served;
        unreliableUsers += round.present - round.served;
        try {
            listener.onRound(round);
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
        round.number++;
    }
}
