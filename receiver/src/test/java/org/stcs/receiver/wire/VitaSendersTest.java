package org.stcs.receiver.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stcs.receiver.wire.Wires.heard;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.receiver.wire.Wires.Heard;

/** VITA 49 senders whose clocks, contexts and samples bend the standard. Their packets are built here. */
class VitaSendersTest {
    private static final int SLOT = Wires.LINK.subcarriers();
    private static final long SECOND = 1_000_000_000_000L;
    private static final long START = 250_000_123_456L;
    private static final int PACKETS = 400;
    private static final float[][] SENT =
            LongStream.range(0, 2600).mapToObj(Wires::slot).toArray(float[][]::new);

    /** It sends the slots of {@link Wires}. Its clock turns the true picoseconds into those that it stamps. */
    private static final class Sender {
        long rate = 1_000_000;
        int size = 70;
        int depth = 16;
        int fieldBits = 16;
        int statedFieldBits = 16;
        ByteOrder order = ByteOrder.BIG_ENDIAN;
        LongUnaryOperator clock = time -> time;

        long time(long sample) {
            return START + Math.round((double) sample * SECOND / rate);
        }

        private ByteBuffer begin(int header, int words, long sample) {
            long stamp = clock.applyAsLong(time(sample));
            return ByteBuffer.allocate(4 * words)
                    .putInt(header | words)
                    .putInt(0)
                    .putLong(0x6A621EL << 32)
                    .putInt(1_700_000_000 + (int) (stamp / SECOND))
                    .putLong(stamp % SECOND);
        }

        long format() {
            return (0xA0000000L | (statedFieldBits - 1) << 6 | (depth - 1)) << 32;
        }

        byte[] context() {
            return begin(0x49E00000, 12, 0)
                    .putInt(1 << 21 | 1 << 15)
                    .putLong(rate << 20)
                    .putLong(format())
                    .array();
        }

        byte[] data(int count, long first) {
            ByteBuffer packet = begin(0x18E00000 | count % 16 << 16, 7 + size * fieldBits / 16, first)
                    .order(order);
            for (long at = 2 * first; at < 2 * (first + size); at++) {
                int value = Math.round(SENT[(int) (at / (2 * SLOT))][(int) (at % (2 * SLOT))] * (1 << (depth - 1)));
                switch (fieldBits) {
                    case 8 -> packet.put((byte) value);
                    case 16 -> packet.putShort((short) (value << (16 - depth)));
                    default -> packet.putInt(value << (32 - depth));
                }
            }
            return packet.array();
        }

        /** The context, and then the data packets that are not lost. */
        List<byte[]> packets(TreeSet<Long> lost) {
            List<byte[]> packets = new ArrayList<>(List.of(context()));
            LongStream.range(0, PACKETS)
                    .filter(number -> !lost.contains(number))
                    .forEach(number -> packets.add(data((int) number, number * size)));
            return packets;
        }

        private boolean isTouched(long slot, TreeSet<Long> lost) {
            return !lost.subSet(slot * SLOT / size, (slot * SLOT + SLOT - 1) / size + 1)
                    .isEmpty();
        }

        /** Just the slots that no lost packet touches have come, each with its own values. */
        void assertPlaced(Heard heard, TreeSet<Long> lost) {
            long end = (long) PACKETS * size / SLOT;
            assertThat(heard.slots().lastKey()).isEqualTo(end - 1);
            assertThat(LongStream.range(0, end)
                            .filter(slot -> heard.slots().containsKey(slot) == isTouched(slot, lost)))
                    .isEmpty();
            heard.assertValues(0, 1.0 / (1 << (depth - 1)));
        }
    }

    /** From pairs of a first packet and a number of them. */
    private static TreeSet<Long> lost(long... runs) {
        TreeSet<Long> lost = new TreeSet<>();
        for (int at = 0; at < runs.length; at += 2) {
            LongStream.range(runs[at], runs[at] + runs[at + 1]).forEach(lost::add);
        }
        return lost;
    }

    /** Swaps and repeats some neighbours. */
    private static List<byte[]> reordered(List<byte[]> packets, long seed) {
        Random random = new Random(seed * 7919);
        List<byte[]> reordered = new ArrayList<>(packets);
        for (int at = 1 + random.nextInt(3); at + 2 < reordered.size(); at += 4 + random.nextInt(8)) {
            Collections.swap(reordered, at, at + 1);
            if (random.nextBoolean()) {
                reordered.add(at + 2, reordered.get(at));
            }
        }
        return reordered;
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "1000000, 70, 1024000",
        "1000000, 128, 1023999",
        "30720000, 96, 1000000",
        "7680000, 50, 10000",
        "500000000, 200, 102400",
        "1000000, 70, 63000000",
        "1000000, 99, 100000000",
        "1000000, 70, 250000000",
        "1000000, 70, 1000000000"
    })
    void aCoarseClockMovesNoSampleAndHidesNoLoss(long rate, int size, long tickPicoseconds) {
        Sender sender = new Sender();
        sender.rate = rate;
        sender.size = size;
        sender.clock = time -> time - time % tickPicoseconds;
        sender.assertPlaced(heard("vita49", sender.packets(lost())), lost());
        for (int seed = 0; seed < 5; seed++) {
            TreeSet<Long> lost = lost(50 + seed, 1, 90 + seed, 5, 130 + seed, 16, 200 + seed, 37, 300 + seed, 32);
            sender.assertPlaced(heard("vita49", sender.packets(lost)), lost);
            sender.assertPlaced(heard("vita49", reordered(sender.packets(lost), seed)), lost);
        }
    }

    @Test
    void aHostsClockMayJitterAndDrift() {
        Sender sender = new Sender();
        Random random = new Random(1);
        sender.clock = time -> time + (time - START) / 2000 + random.nextInt(20_000_000);
        TreeSet<Long> lost = lost(100, 3, 200, 48);
        Heard heard = heard("vita49", sender.packets(lost));
        sender.assertPlaced(heard, lost);
        assertThat(heard.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 33", "1, 700", "1024000, 70", "1024000, 350"})
    void samplesThatTheSenderDropsWithoutCountingLeaveAGap(long tickPicoseconds, int dropped) {
        Sender sender = new Sender();
        sender.clock = time -> time - time % tickPicoseconds;
        List<byte[]> packets = new ArrayList<>(List.of(sender.context()));
        for (int number = 0; number < 160; number++) {
            packets.add(sender.data(number, 70L * number + (number < 80 ? 0 : dropped)));
        }
        Heard heard = heard("vita49", packets);
        heard.assertValues(0, 2e-5);
        assertThat(heard.slots()).doesNotContainKey(175L).hasSizeGreaterThanOrEqualTo(349);
    }

    @Test
    void timestampsAlonePlaceASenderThatDoesNotCount() {
        Sender sender = new Sender();
        sender.clock = time -> time - time % 1000;
        List<byte[]> packets = sender.packets(lost(60, 3));
        packets.forEach(packet -> packet[1] &= (byte) 0xF0);
        sender.assertPlaced(heard("vita49", packets), lost(60, 3));
    }

    private static Sender stopping(String how) {
        Sender sender = new Sender();
        long stop = sender.time(70 * 100);
        long resume = sender.time(70 * 277 + 30);
        sender.clock = switch (how) {
            case "always" -> time -> START;
            case "for good" -> time -> Math.min(time, stop);
            case "for a while" -> time -> time < resume ? Math.min(time, stop) : time;
            case "and lags" -> time -> time < resume ? Math.min(time, stop) : time - resume + stop;
            case "at first" -> time -> time < resume ? START : time;
            case "ahead" -> time -> time < stop ? time : Math.max(time, resume);
            default -> time -> time < stop ? time : Math.max(time, stop + 16 * 700 * 70_000_000L);
        };
        return sender;
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"always", "for good", "for a while", "and lags", "at first", "ahead", "far ahead"})
    void theCountPlacesSamplesWhileTheClockStands(String how) {
        Sender sender = stopping(how);
        Heard clean = heard("vita49", sender.packets(lost()));
        sender.assertPlaced(clean, lost());
        assertThat(clean.warnings()).singleElement().asString().contains("timestamps stand still");
        for (int seed = 0; seed < 8; seed++) {
            TreeSet<Long> lost = lost(40, 2, 120 + seed, 1, 150, 7, 180, 12, 220, 15, 320, 4);
            sender.assertPlaced(heard("vita49", sender.packets(lost)), lost);
            TreeSet<Long> few = lost(40, 2, 120 + seed, 1, 150, 6, 320, 4);
            sender.assertPlaced(heard("vita49", reordered(sender.packets(few), seed)), few);
        }
    }

    @Test
    void aLossMaySpanTheMomentWhenTheClockStopsOrGoesOn() {
        Sender sender = stopping("for a while");
        TreeSet<Long> lost = lost(80, 28, 260, 40);
        sender.assertPlaced(heard("vita49", sender.packets(lost)), lost);
    }

    @Test
    void steadyArrivalsMeasureALongLossWhileTheClockStands() {
        Sender sender = stopping("for good");
        List<byte[]> packets = sender.packets(lost());
        // An empty datagram takes the time of a packet.
        Collections.fill(packets.subList(201, 238), new byte[0]);
        sender.assertPlaced(heard("vita49", packets), lost(200, 37));
    }

    @ParameterizedTest
    @ValueSource(strings = {"always", "for good", "coarse"})
    void suchASenderMayStartAgain(String how) {
        Sender sender = stopping(how);
        sender.clock = how.equals("coarse") ? time -> time - time % 1_024_000 : sender.clock;
        List<byte[]> packets = sender.packets(lost(203, 197));
        packets.add(null);
        packets.addAll(sender.packets(lost()));
        sender.assertPlaced(heard("vita49", packets), lost());
    }

    @Test
    void oneWrongCountHarmsNoOtherPacket() {
        Sender sender = new Sender();
        List<byte[]> packets = sender.packets(lost());
        packets.add(101, sender.data(100, 70 * 99));
        Heard heard = heard("vita49", packets);
        heard.slots().subMap(218L, 221L).clear();
        heard.assertValues(0, 2e-5);
        assertThat(heard.slots().lastKey()).isEqualTo(874);
    }

    @ParameterizedTest
    @CsvSource({"8, 8, true", "16, 16, true", "8, 16, true", "16, 32, true", "8, 8, false", "16, 32, false"})
    void fieldsStatedAsTwiceTheDepthAreReadAsTheyArePacked(int depth, int fieldBits, boolean clockRuns) {
        Sender sender = clockRuns ? new Sender() : stopping("always");
        sender.depth = depth;
        sender.fieldBits = fieldBits;
        sender.statedFieldBits = 2 * depth;
        Heard heard = heard("vita49", reordered(sender.packets(lost(90, 2)), 1));
        sender.assertPlaced(heard, lost(90, 2));
        assertThat(heard.warnings().toString().contains("--sample-type")).isEqualTo(!clockRuns);
    }

    @Test
    void theShortContextHasNoTimestampsThoughItsHeaderSaysSo() {
        Sender sender = new Sender();
        sender.depth = 8;
        sender.fieldBits = 8;
        List<byte[]> packets = sender.packets(lost());
        ByteBuffer context = ByteBuffer.allocate(72).putInt(0x49E00012).putInt(16, 0x39A18000);
        packets.set(
                0,
                context.putLong(52, sender.rate << 20)
                        .putLong(64, sender.format())
                        .array());
        Heard heard = heard("vita49", packets);
        sender.assertPlaced(heard, lost());
        assertThat(heard.warnings()).isEmpty();
    }

    @Test
    void aFewPacketsInTheHostsOrderNameTheOption() {
        Sender sender = new Sender();
        sender.size = 320;
        sender.order = ByteOrder.LITTLE_ENDIAN;
        List<byte[]> packets = List.of(sender.context(), sender.data(0, 0), sender.data(1, 320));
        assertThat(heard("vita49", packets).warnings())
                .singleElement()
                .asString()
                .contains("--byte-order little");
        Heard cured = heard("vita49 byte-order=little", packets);
        cured.assertIs(0, 20, 2e-5);
        assertThat(cured.warnings()).isEmpty();
    }

    @Test
    void aRateThatLeavesAGapAfterEveryPacketIsNamed() {
        assertThat(heard("vita49 sample-rate=2000000", new Sender().packets(lost()))
                        .warnings())
                .singleElement()
                .asString()
                .contains("--sample-rate");
    }
}
