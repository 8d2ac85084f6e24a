package org.stcs.tools.bench;

import java.util.List;
import org.HdrHistogram.Histogram;
import org.stcs.receiver.jvm.JitWarmUp;
import org.stcs.receiver.precoding.Precoder;
import org.stcs.receiver.precoding.PrecoderKind;
import org.stcs.receiver.precoding.PrecoderWarmUp;
import org.stcs.receiver.precoding.User;
import org.stcs.tools.timing.JobTimer;
import org.stcs.tools.timing.MeasurementWindow;
import org.stcs.tools.timing.Times;

/** Times one round of weights. The peer is the scalar kernels. */
final class PrecoderBench {
    private PrecoderBench() {}

    static List<Figure> run(long nanos) {
        User[] users = PrecoderWarmUp.syntheticUsers(Cell.LINK);
        return List.of(
                measure("mrt, 8 users", PrecoderKind.MRT, false, users, 8, nanos / 4),
                measure("rzf, 8 users", PrecoderKind.RZF, false, users, 8, nanos / 4),
                measure("rzf, 16 users", PrecoderKind.RZF, false, users, 16, nanos / 4),
                measure("rzf peer: scalar, 16 users", PrecoderKind.RZF, true, users, 16, nanos / 4));
    }

    private static Figure measure(String name, PrecoderKind kind, boolean scalar, User[] users, int count, long nanos) {
        PrecoderWarmUp.run(kind, scalar, JitWarmUp.STANDARD_ERROR);
        Precoder precoder = kind.create(Cell.LINK, scalar);
        Histogram times = Times.newHistogram();
        Runnable round = () -> precoder.precode(users, count);
        for (MeasurementWindow window = new MeasurementWindow(nanos); window.isOpen(); ) {
            long elapsed = JobTimer.nanosOf(round);
            if (window.isWarmedUp()) {
                Times.record(times, elapsed);
            }
        }
        return Figure.ofTimes(name, times);
    }
}
