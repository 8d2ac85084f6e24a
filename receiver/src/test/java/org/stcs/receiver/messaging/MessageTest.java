package org.stcs.receiver.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.CRC32;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.Link;
import org.stcs.receiver.Publication;

class MessageTest {
    private static final Link SMALL = Link.seeded(8, 1, 3, 1);
    private static final Link IN_THREE_PARTS = Link.seeded(4096, 7, 3, 1);

    private final Mail mail = new Mail();
    private final Inbox.Counts counts = mail.inbox.counts;

    /** Ends with the message that says how many there were. */
    private static List<byte[]> messages(Link link, int estimates) {
        List<byte[]> messages = new ArrayList<>();
        Outbox outbox = new Outbox(link, (message, length) -> messages.add(Arrays.copyOf(message.byteArray(), length)));
        LongStream.range(0, estimates).forEach(block -> outbox.send(Mail.estimate(link, block)));
        outbox.sendEnd();
        return messages;
    }

    private void deliver(List<byte[]> messages) throws IOException {
        for (byte[] message : messages) {
            mail.inbox.accept(new UnsafeBuffer(message), 0, message.length);
        }
    }

    private static byte[] resealed(byte[] message) {
        CRC32 crc = new CRC32();
        crc.update(message, 0, 8);
        crc.update(message, 12, message.length - 12);
        return ByteBuffer.wrap(message)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(8, (int) crc.getValue())
                .array();
    }

    /** Built from the documented offsets alone. It must be read by every later release. */
    @Test
    void readsVersionOne() throws IOException {
        ByteBuffer message = ByteBuffer.allocate(128 + 64).order(ByteOrder.LITTLE_ENDIAN);
        message.put("STCM".getBytes(StandardCharsets.US_ASCII))
                .put((byte) 1)
                .put((byte) 0)
                .putShort((short) 3)
                .putInt(0)
                .putInt(-16)
                .putLong(77)
                .putLong(2)
                .putLong(9)
                .putLong(1_800_000_000_000_000_000L)
                .putLong(1_800_000_000_001_000_000L)
                .putDouble(0.125)
                .putDouble(-12.5);
        IntStream.of(8, 1, 0, 1, 3, 4).forEach(field -> message.putShort((short) field));
        message.put((byte) 3).putShort(86, (short) 2).putDouble(96, 0.0625).position(128);
        IntStream.range(0, 16).forEach(at -> message.putFloat(9 + 0.25f * at));
        deliver(List.of(resealed(message.array())));
        assertThat(mail.blocks).containsExactly(9L);
        assertThat(counts.earlier).isEqualTo(2);
    }

    @Test
    void timesAreSinceTheEpochToWellUnderAMillisecond() {
        for (int trial = 0; trial < 50; trial++) {
            EpochOffset epoch = new EpochOffset();
            Instant before = Instant.now();
            Instant now = Instant.EPOCH.plusNanos(System.nanoTime() + epoch.nanos());
            assertThat(now).isBetween(before.minusNanos(50_000), Instant.now().plusNanos(50_000));
        }
    }

    @Test
    void gapsAreCountedToTheEndAndRepeatsAreNot() throws IOException {
        List<byte[]> sent = messages(SMALL, 8);
        deliver(IntStream.of(1, 2, 5, 2, 5, 8).mapToObj(sent::get).toList());
        assertThat(mail.blocks).containsExactly(1L, 2L, 5L);
        assertThat(List.of(counts.earlier, counts.missed)).containsExactly(1L, 4L);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5})
    void aLostPartCostsItsOwnEstimateAlone(int lost) throws IOException {
        List<byte[]> sent = messages(IN_THREE_PARTS, 3);
        assertThat(sent).hasSize(10);
        sent.remove(lost);
        deliver(sent);
        assertThat(mail.blocks).containsExactly(0L, 2L);
        assertThat(counts.missed).isEqualTo(1);
    }

    @Test
    void thePartsOfTwoPublishersMayInterleave() throws IOException {
        List<byte[]> first = messages(IN_THREE_PARTS, 2);
        List<byte[]> second = messages(IN_THREE_PARTS, 2);
        deliver(IntStream.range(0, 14)
                .mapToObj(turn -> (turn % 2 == 0 ? first : second).get(turn / 2))
                .toList());
        assertThat(mail.blocks).containsExactly(0L, 0L, 1L, 1L);
        assertThat(counts.publishers).isEqualTo(2);
    }

    @Test
    void whatCannotBeUsedIsCountedByCauseAndSkipped() throws IOException {
        List<byte[]> sent = messages(SMALL, 5);
        sent.get(1)[4] = 2;
        sent.get(2)[130] ^= 1;
        ByteBuffer.wrap(sent.get(3)).order(ByteOrder.LITTLE_ENDIAN).putFloat(132, Float.NaN);
        resealed(sent.get(3));
        sent.addAll(messages(IN_THREE_PARTS, 1));
        sent.add(new byte[0]);
        deliver(sent);
        assertThat(mail.blocks).containsExactly(0L, 4L);
        assertThat(List.of(counts.unknownVersion, counts.malformed, counts.otherShape))
                .containsExactly(1L, 3L, 1L);
    }

    @Test
    void noDamagedMessageIsEverDelivered() throws IOException {
        Random random = new Random(1);
        byte[] sound = messages(SMALL, 1).get(0);
        for (int trial = 0; trial < 50_000; trial++) {
            byte[] damaged = Arrays.copyOf(sound, random.nextInt(4) == 0 ? 1 + random.nextInt(400) : sound.length);
            damaged[random.nextInt(damaged.length)] ^= (byte) (1 + random.nextInt(255));
            deliver(List.of(damaged));
        }
        assertThat(counts.malformed + counts.unknownVersion).isEqualTo(50_000);
        deliver(List.of(sound));
        assertThat(mail.blocks).containsExactly(0L);
    }

    @Test
    void wildHeadersWithTrueChecksumsGiveOnlyUsableEstimates() throws IOException {
        Random random = new Random(2);
        AtomicInteger delivered = new AtomicInteger();
        Inbox inbox = new Inbox(new Inbox.Handler() {
            @Override
            public void onLink(Link link) {
                assertThat(link.antennas()).isEqualTo(8);
            }

            @Override
            public void onMessage(Message header, Publication publication) {
                assertThat(publication.estimate().block()).isNotNegative();
                assertThat(publication.estimate().noiseVariance()).isFinite().isNotNegative();
                delivered.incrementAndGet();
            }
        });
        byte[] sound = messages(SMALL, 1).get(0);
        for (int trial = 0; trial < 20_000; trial++) {
            byte[] wild = sound.clone();
            for (int changes = trial % 6; changes > 0; changes--) {
                wild[5 + random.nextInt(Message.HEADER_BYTES)] = (byte) random.nextInt(256);
            }
            inbox.accept(new UnsafeBuffer(resealed(wild)), 0, wild.length);
        }
        assertThat(delivered.get()).isGreaterThan(Math.toIntExact(inbox.counts.publishers / 2));
        assertThat(inbox.counts.malformed).isGreaterThan(1000);
    }
}
