package org.stcs.receiver.precoding;

import java.util.Random;
import java.util.function.Consumer;
import org.stcs.estimator.Link;
import org.stcs.receiver.jvm.JitWarmUp;

/** Precodes for made-up users until the JIT compiler has reached the kernels, which then stop allocating. */
public final class PrecoderWarmUp {
    private static final int TIME_LIMIT_SECONDS = 5;

    /** The code is the same for every size of link. */
    private static final Link STAND_IN = Link.seeded(256, 8, 1, 1);

    private PrecoderWarmUp() {}

    public static User[] madeUpUsers(Link link) {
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

    /** {@code warn} is told if it gives up. */
    public static void run(PrecoderKind kind, boolean scalarKernel, Consumer<String> warn) {
        Precoder precoder = kind.create(STAND_IN, scalarKernel);
        User[] users = madeUpUsers(STAND_IN);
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
