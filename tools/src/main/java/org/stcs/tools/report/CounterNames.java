package org.stcs.tools.report;

import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.ToLongFunction;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;

/** Counters in words, the same wherever they are shown. */
public final class CounterNames {
    private CounterNames() {}

    /** Returns the whole name, as the metrics and the live page spell it. */
    public static String name(Counter counter) {
        return counter.name().toLowerCase(Locale.ROOT);
    }

    /** Returns the name within its group, such as {@code left_over} for {@code SLOTS_LEFT_OVER}. */
    static String key(Counter counter) {
        return counter.name().substring(counter.name().indexOf('_') + 1).toLowerCase(Locale.ROOT);
    }

    static long malformed(ToLongFunction<Counter> count) {
        return Counters.MALFORMED.stream().mapToLong(count).sum();
    }

    /** Lists the losses, as in "3 missing, 1 late", or returns an empty string. */
    public static String losses(ToLongFunction<Counter> count) {
        StringJoiner losses = new StringJoiner(", ");
        for (Counter counter : Counters.SLOTS) {
            if (counter != Counter.SLOTS_RECEIVED && counter != Counter.SLOTS_USED && count.applyAsLong(counter) > 0) {
                add(losses, count.applyAsLong(counter), key(counter).replace('_', ' '));
            }
        }
        add(losses, malformed(count), "malformed");
        add(losses, count.applyAsLong(Counter.DATAGRAMS_SECOND_SENDER), "from a second sender");
        add(losses, count.applyAsLong(Counter.DATAGRAMS_EXCLUDED), "excluded by --source");
        add(losses, count.applyAsLong(Counter.KERNEL_DROPS), "dropped by the kernel");
        long restarts = count.applyAsLong(Counter.RESTARTS);
        add(losses, restarts, restarts == 1 ? "restart" : "restarts");
        add(losses, count.applyAsLong(Counter.TIMING_LOSSES), "timing lost");
        return losses.toString();
    }

    private static void add(StringJoiner list, long count, String what) {
        if (count > 0) {
            list.add(count + " " + what);
        }
    }
}
