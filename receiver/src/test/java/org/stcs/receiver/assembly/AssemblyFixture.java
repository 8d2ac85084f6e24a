package org.stcs.receiver.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.stcs.estimator.Link;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;

/** A stream table fed by hand, one slot to a datagram and one microsecond apart. */
final class AssemblyFixture {
    final Counters counters = new Counters();
    final StreamTable table;

    /** Each closed block, as in {@code 7/20:99}: stream, number, rows. */
    final List<String> closed = new ArrayList<>();

    long nanos;

    AssemblyFixture(int trainingLength, AssemblyRules rules) {
        table = new StreamTable(
                Link.seeded(128, 1, trainingLength, 1), rules, Shard.WHOLE, counters, (place, block) -> {
                    for (int row = 0; row < trainingLength; row++) {
                        if (block.received[row]) {
                            assertThat(block.observations[2 * row])
                                    .isEqualTo(mark(block.number() * trainingLength + row));
                            assertThat(block.observations[2 * row + 1]).isEqualTo((float) (int) place.stream());
                        }
                    }
                    counters.add(Counter.SLOTS_USED, block.rows());
                    closed.add(place.stream() + "/" + block.number() + ":" + block.rows());
                });
    }

    private static float mark(long index) {
        return index % 1_000_003;
    }

    /** Slots that arrive at one instant. */
    void datagram(int stream, long first, int count) {
        nanos += 1000;
        for (long index = first; index < first + count; index++) {
            table.accept(new Slot(1).set(stream, index, nanos, new float[] {mark(index), stream}, 0));
        }
    }

    void send(long... indices) {
        for (long index : indices) {
            datagram(0, index, 1);
        }
    }

    void sendRange(long from, long to) {
        send(LongStream.range(from, to).toArray());
    }

    void silence(int millis) {
        nanos += 1_000_000L * millis;
        table.advanceTo(nanos);
    }

    /** Every slot counter that is not zero, but for the used slots, and the restarts. */
    Map<Counter, Integer> faults() {
        Map<Counter, Integer> faults = new EnumMap<>(Counter.class);
        for (Counter counter : Counter.values()) {
            boolean fault =
                    Counters.SLOTS.contains(counter) ? counter != Counter.SLOTS_USED : counter == Counter.RESTARTS;
            if (fault && counters.get(counter) > 0) {
                faults.put(counter, Math.toIntExact(counters.get(counter)));
            }
        }
        return faults;
    }
}
