package org.stcs.tools.transmit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.Link;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.replay.Captures;
import org.stcs.replay.Playback;
import org.stcs.replay.Player;
import org.stcs.replay.capture.Capture;

class TransmitterTest {
    private static final int SENT = 100_000;

    private static List<Integer> through(Faults faults) throws IOException {
        List<Integer> arrived = new ArrayList<>();
        FaultyNetwork network = new FaultyNetwork(faults, datagram -> arrived.add(datagram.getInt()));
        ByteBuffer reused = ByteBuffer.allocate(Integer.BYTES);
        for (int number = 0; number < SENT; number++) {
            network.offer(reused.clear().putInt(0, number), 1);
        }
        network.drain();
        assertThat((long) arrived.size()).isEqualTo(SENT - network.lostSlots() + network.duplicatedSlots());
        return arrived;
    }

    @ParameterizedTest
    @CsvSource({"1,1.11", "10,10"})
    void losesTheGivenShareInBurstsOfTheGivenLength(double burst, double meanLength) throws IOException {
        List<Integer> arrived = through(new Faults(0.1, burst, 0, 0, 8, 1));
        double lost = SENT - arrived.size();
        long bursts = IntStream.range(1, arrived.size())
                .filter(i -> arrived.get(i) > arrived.get(i - 1) + 1)
                .count();
        assertThat(lost / SENT).isCloseTo(0.1, within(0.01));
        assertThat(lost / bursts).isCloseTo(meanLength, within(0.1 * meanLength));
    }

    @Test
    void reordersNoDeeperThanAskedAndTheSeedDecides() throws IOException {
        List<Integer> arrived = through(new Faults(0, 1, 0.2, 0.1, 5, 1));
        int newest = 0;
        int deepest = 0;
        for (int number : arrived) {
            newest = Math.max(newest, number);
            deepest = Math.max(deepest, newest - number);
        }
        assertThat(deepest).isEqualTo(5);
        assertThat(arrived.stream().distinct().count()).isEqualTo(SENT);
        assertThat(arrived.equals(through(new Faults(0, 1, 0.2, 0.1, 5, 1)))).isTrue();
        assertThat(arrived.equals(through(new Faults(0, 1, 0.2, 0.1, 5, 2)))).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"walk,24,2472", "drive,40,0"})
    void aLoopCountsOnUnlessThePilotsHop(String name, int blocks, long secondPassStart) throws Exception {
        List<Long> firstSlots = sendTwice(name, null);
        assertThat(firstSlots).as("a datagram ends with its block").hasSize(2 * blocks);
        assertThat(firstSlots.get(blocks)).isEqualTo(secondPassStart);
    }

    @ParameterizedTest
    @CsvSource({"4,2472", "5,0"})
    void aLoopCountsOnOnlyAfterWholeRoundsOfPilotPatterns(int patterns, long secondPassStart) throws Exception {
        float[] matrix = new float[2 * patterns * 103];
        Arrays.fill(matrix, 1);
        assertThat(sendTwice("walk", Link.ofMatrix(1, 32, 103, patterns, matrix))
                        .get(24))
                .isEqualTo(secondPassStart);
    }

    /** The first slot of each datagram. */
    private static List<Long> sendTwice(String name, @Nullable Link link) throws Exception {
        List<Long> firstSlots = new ArrayList<>();
        FaultyNetwork network = new FaultyNetwork(
                new Faults(0, 1, 0, 0, 1, 1),
                datagram -> firstSlots.add(
                        datagram.duplicate().order(ByteOrder.LITTLE_ENDIAN).getLong(16)));
        try (Capture capture = Captures.open(Path.of(System.getProperty("stcs.root"), "captures", name), link)) {
            Packing packing = new Packing(
                    new WireSettings("native", Map.of("slots-per-datagram", "200")), 1, OptionalInt.empty());
            new Transmitter(capture, capture.link(), packing, network, () -> false)
                    .send(new Player(capture, Playback.WHOLE), 2);
        }
        return firstSlots;
    }
}
