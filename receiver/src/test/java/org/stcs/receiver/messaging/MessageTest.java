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
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.Link;
import org.stcs.receiver.Publication;
import org.stcs.receiver.precoding.Round;
import org.stcs.receiver.precoding.User;

class MessageTest {
    private static final Link SMALL = Link.seeded(8, 1, 3, 1);
    private static final Link IN_THREE_PARTS = Link.seeded(4096, 7, 3, 1);

    private final NumberedEstimates received = new NumberedEstimates();
    private final MessageAssembler.Counts counts = received.assembler.counts;

    /** Ends with the message that says how many there were. */
    private static List<byte[]> messages(Link link, int estimates) {
        List<byte[]> messages = new ArrayList<>();
        MessageWriter messageWriter =
                new MessageWriter(link, (message, length) -> messages.add(Arrays.copyOf(message.byteArray(), length)));
        LongStream.range(0, estimates).forEach(block -> messageWriter.send(NumberedEstimates.estimate(link, block)));
        messageWriter.sendEnd();
        return messages;
    }

    private void deliver(List<byte[]> messages) throws IOException {
        for (byte[] message : messages) {
            received.assembler.accept(new UnsafeBuffer(message), 0, message.length);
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

    @Test
    void aSubscriberTakesThePublishersVerdictWhateverItsThreshold() throws IOException {
        List<Boolean> reliable = new ArrayList<>();
        MessageAssembler assembler = new MessageAssembler(new MessageAssembler.Handler() {
            @Override
            public void onLink(Link link) {}

            @Override
            public void onMessage(Message header, Publication publication) {
                reliable.add(publication.estimate().isReliable());
            }
        });
        List<byte[]> messages = new ArrayList<>();
        MessageWriter messageWriter =
                new MessageWriter(SMALL, (message, length) -> messages.add(Arrays.copyOf(message.byteArray(), length)));
        for (double[] predictedAndThreshold : new double[][] {{-12, -20}, {-2, -1}}) {
            Publication publication = NumberedEstimates.estimate(SMALL, 0);
            publication.estimate().rate(0.125, predictedAndThreshold[0], 0);
            publication.estimate().flagAbove(predictedAndThreshold[1]);
            messageWriter.send(publication);
        }
        for (byte[] message : messages) {
            assembler.accept(new UnsafeBuffer(message), 0, message.length);
        }
        assertThat(reliable).containsExactly(false, true);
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
        assertThat(received.blocks).containsExactly(9L);
        assertThat(counts.earlier).isEqualTo(2);
    }

    static Stream<Arguments> links() {
        Link paper = Link.seeded(256, 32, 103, 1);
        return Stream.of(
                Arguments.of(paper, 1, 1),
                Arguments.of(paper.withOutputSubcarriers(new int[] {5, -3, 40}).withPolarisations(2), 1, 1),
                Arguments.of(paper.withReceiveAntennas(1), 1, 1),
                Arguments.of(paper.withReceiveAntennas(3), 2, 1),
                Arguments.of(Link.seeded(1, 4, 1, 1), 2, 2),
                Arguments.of(Link.designed("antennas", 8, 4, 20, 1), 2, 2),
                // More rows than sixteen bits can count.
                Arguments.of(
                        Link.seeded(2, 4, 2, 1)
                                .withReceiveAntennas(9)
                                .withOutputSubcarriers(IntStream.range(0, 8192).toArray()),
                        2,
                        2));
    }

    @ParameterizedTest
    @MethodSource("links")
    void anyLinkArrivesWholeInTheOldestVersionThatHoldsIt(Link link, int estimateVersion, int weightsVersion)
            throws IOException {
        List<byte[]> estimates = messages(link, 2);
        assertThat(estimates).allMatch(message -> message[4] == estimateVersion);
        deliver(estimates);
        assertThat(received.blocks).containsExactly(0L, 1L);
        assertThat(Shape.of(received.link)).isEqualTo(Shape.of(link));

        Round round = new Round();
        round.users[round.served++] = new User(link);
        float[] weights = round.users[0].weights;
        IntStream.range(0, weights.length).forEach(at -> weights[at] = at);
        List<byte[]> parts = new ArrayList<>();
        new MessageWriter(link, (message, length) -> parts.add(Arrays.copyOf(message.byteArray(), length))).send(round);
        assertThat(parts).allMatch(message -> message[4] == weightsVersion);
        deliver(parts);
        assertThat(received.weights)
                .hasSize(2 * link.outputs() * link.antennas())
                .isEqualTo(weights);
    }

    @Test
    void theNoiseIsPublishedInTheChannelsUnits() {
        Link link = Link.ofMatrix(1, 1, 1, 1, new float[] {0, 4});
        assertThat(ByteBuffer.wrap(messages(link, 1).get(0))
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .getDouble(56))
                .isEqualTo(0.125 / 16);
    }

    @Test
    void anotherNumberOfReceiveAntennasIsAnotherShape() throws IOException {
        deliver(messages(SMALL.withReceiveAntennas(2), 1));
        deliver(messages(SMALL.withReceiveAntennas(3), 1));
        deliver(messages(SMALL, 1));
        assertThat(received.blocks).hasSize(1);
        assertThat(counts.otherShape).isEqualTo(2);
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
        assertThat(received.blocks).containsExactly(1L, 2L, 5L);
        assertThat(List.of(counts.earlier, counts.missed)).containsExactly(1L, 4L);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5})
    void aLostPartCostsItsOwnEstimateAlone(int lost) throws IOException {
        List<byte[]> sent = messages(IN_THREE_PARTS, 3);
        assertThat(sent).hasSize(10);
        sent.remove(lost);
        deliver(sent);
        assertThat(received.blocks).containsExactly(0L, 2L);
        assertThat(counts.missed).isEqualTo(1);
    }

    @Test
    void thePartsOfTwoPublishersMayInterleave() throws IOException {
        List<byte[]> first = messages(IN_THREE_PARTS, 2);
        List<byte[]> second = messages(IN_THREE_PARTS, 2);
        deliver(IntStream.range(0, 14)
                .mapToObj(turn -> (turn % 2 == 0 ? first : second).get(turn / 2))
                .toList());
        assertThat(received.blocks).containsExactly(0L, 0L, 1L, 1L);
        assertThat(counts.publishers).isEqualTo(2);
    }

    @Test
    void whatCannotBeUsedIsCountedByCauseAndSkipped() throws IOException {
        List<byte[]> sent = messages(SMALL, 5);
        sent.get(1)[4] = 3;
        sent.get(2)[130] ^= 1;
        ByteBuffer.wrap(sent.get(3)).order(ByteOrder.LITTLE_ENDIAN).putFloat(132, Float.NaN);
        resealed(sent.get(3));
        sent.addAll(messages(IN_THREE_PARTS, 1));
        sent.add(new byte[0]);
        deliver(sent);
        assertThat(received.blocks).containsExactly(0L, 4L);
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
        assertThat(received.blocks).containsExactly(0L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void wildHeadersWithTrueChecksumsGiveOnlyUsableEstimates(boolean version2) throws IOException {
        Random random = new Random(2);
        AtomicInteger delivered = new AtomicInteger();
        MessageAssembler assembler = new MessageAssembler(new MessageAssembler.Handler() {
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
        byte[] sound =
                messages(version2 ? SMALL.withReceiveAntennas(2) : SMALL, 1).get(0);
        for (int trial = 0; trial < 20_000; trial++) {
            byte[] wild = sound.clone();
            for (int changes = trial % 6; changes > 0; changes--) {
                wild[5 + random.nextInt(Message.HEADER_BYTES)] = (byte) random.nextInt(256);
            }
            assembler.accept(new UnsafeBuffer(resealed(wild)), 0, wild.length);
        }
        assertThat(delivered.get()).isGreaterThan(Math.toIntExact(assembler.counts.publishers / 2));
        assertThat(assembler.counts.malformed).isGreaterThan(1000);
    }
}
