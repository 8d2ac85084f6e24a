package org.stcs.receiver.precoding;

import java.util.Random;
import java.util.function.Consumer;
import org.stcs.estimator.Link;
import org.stcs.receiver.jvm.JitWarmUp;

/** Precodes for synthetic users until the JIT compiler has compiled the kernels, which then stop allocating. */
public final class PrecoderWarmUp {
    private static final int TIME_LIMIT_SECONDS = 5;

    /** A small link is enough, because the same code serves every size. */
    private static final Link SMALL_LINK = Link.seeded(256, 8, 1, 1);

    private PrecoderWarmUp() {}

    public static User[] syntheticUsers(Link link) {
        Random random = new Random(0);
        User[] users = new User[Precoder.MAX_USERS];
        for (int i = 0; i < users.length; i++) {
            users[i] = new User(link);
            for (int at = 0; at < users[i].channel.length; at++) {
                users[i].channel[at] = random.nextFloat() - 0.5f;
            }
            users[i].rate(0.01, -10);
        }
        return users;
    }

    /** {@code warn} receives a warning if the warm-up runs out of time. */
    public static void run(PrecoderKind kind, boolean scalarKernel, Consumer<String> warn) {
        Precoder precoder = kind.create(SMALL_LINK, scalarKernel);
        User[] users = syntheticUsers(SMALL_LINK);
        Runnable pass = () -> {
            for (int count = 1; count <= users.length; count *= 2) {
                users[0].rate(0.01, -10);
                precoder.precode(users, count);
            }
        };
        new JitWarmUp("precoder", scalarKernel, TIME_LIMIT_SECONDS)
                .repeat(pass, JitWarmUp.CLEAN_ROUNDS)
                .ifPresent(warn);
    }
}
