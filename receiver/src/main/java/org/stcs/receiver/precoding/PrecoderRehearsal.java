package org.stcs.receiver.precoding;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.stcs.estimator.Link;
import org.stcs.receiver.jvm.AllocationMeter;

/** Precodes for made-up users until the JIT compiler has reached the kernels, which then stop allocating. */
public final class PrecoderRehearsal {
    private static final long TIME_LIMIT_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final int CLEAN_PASSES = 10;

    /** The code is the same for every size of link. */
    private static final Link STAND_IN = Link.seeded(256, 8, 1, 1);

    private PrecoderRehearsal() {}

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

    public static void run(PrecoderKind kind, boolean scalarKernel) {
        Precoder precoder = kind.create(STAND_IN, scalarKernel);
        User[] users = madeUpUsers(STAND_IN);
        long deadline = System.nanoTime() + TIME_LIMIT_NANOS;
        for (int clean = 0; clean < CLEAN_PASSES && System.nanoTime() - deadline < 0; ) {
            long before = AllocationMeter.allocatedBytes();
            for (int count = 1; count <= users.length; count *= 2) {
                users[0].rate(0.01, -10);
                precoder.precode(users, count);
            }
            clean = AllocationMeter.allocatedBytes() == before ? clean + 1 : 0;
        }
    }
}
