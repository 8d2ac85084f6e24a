package org.stcs.receiver.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.Link;

class TallyTest {
    private static final Link LINK = Link.seeded(8, 1, 3, 1);
    private static final long LISTENED_NANOS = 1000;

    private final MessageAssembler assembler = new NumberedEstimates().assembler;
    private final Tallies tallies = new Tallies();

    private static Tally read(byte[] bytes) {
        return Tally.read(new UnsafeBuffer(bytes), 0, bytes.length);
    }

    /** Publishes ten, delivers those from {@code from} to before {@code to}, and returns the publisher. */
    private long deliver(Link link, int from, int to) throws IOException {
        List<byte[]> sent = new ArrayList<>();
        MessageWriter messageWriter =
                new MessageWriter(link, (message, length) -> sent.add(Arrays.copyOf(message.byteArray(), length)));
        for (int block = 0; block < 10; block++) {
            messageWriter.send(NumberedEstimates.estimate(link, block));
        }
        for (byte[] message : sent.subList(from, to)) {
            assembler.accept(new UnsafeBuffer(message), 0, message.length);
        }
        return messageWriter.tally(false, false).publisher();
    }

    /** The file was made from the documented offsets, and is never made again. */
    @Test
    void versionOneIsReadAndWrittenAsStored() throws IOException {
        try (InputStream file = getClass().getResourceAsStream("/stored/tally-v1.bin")) {
            byte[] stored = file.readAllBytes();
            Tally tally = new Tally(0x8000_0000_0000_0077L, 400, 2_500_000_000L, true, true);
            assertThat(read(stored)).isEqualTo(tally);
            assertThat(tally.bytes()).isEqualTo(stored);
        }
    }

    @Test
    void noDamagedOrWildTallyIsRead() {
        Random random = new Random(1);
        byte[] sound = new Tally(1, 2, 3, false, false).bytes();
        for (int trial = 0; trial < 20_000; trial++) {
            byte[] damaged = Arrays.copyOf(sound, random.nextInt(4) == 0 ? 1 + random.nextInt(80) : sound.length);
            damaged[random.nextInt(damaged.length)] ^= (byte) (1 + random.nextInt(255));
            assertThat(read(damaged)).isNull();
        }
        assertThat(read(new Tally(1, -2, 3, false, false).bytes())).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        // Listening before the publisher began.
        "4, 7, 5, 999, true, 0, 7",
        "0, 0, 10, 999, true, 0, 10",
        "0, 7, 0, 0, false, 0, 3",
        // Joining later.
        "4, 7, 3, 1001, true, 3, 4",
        "4, 7, 6, 1001, true, 4, 3",
        "0, 0, 6, 1001, true, 6, 4"
    })
    void whatIsMissedAtEitherEndIsCounted(
            int from, int to, long atFirstTally, long ageNanos, boolean ended, long earlier, long missed)
            throws IOException {
        long publisher = deliver(LINK, from, to);
        tallies.add(new Tally(publisher, atFirstTally, ageNanos, false, false), LISTENED_NANOS);
        tallies.add(new Tally(publisher, 10, 5000, ended, false), LISTENED_NANOS);
        tallies.add(new Tally(publisher, 9, 4000, false, false), LISTENED_NANOS);
        assembler.settle(tallies, true);
        assertThat(List.of(assembler.counts.earlier, assembler.counts.missed)).containsExactly(earlier, missed);
        assertThat(assembler.counts.exact).isEqualTo(ended);
        assertThat(assembler.counts.publishers).isEqualTo(1);
    }

    @Test
    void aCountIsNotExactWithoutAnEnd() throws IOException {
        assembler.settle(tallies, true);
        assertThat(assembler.counts.exact).isFalse();
        deliver(LINK, 0, 10);
        assembler.settle(tallies, true);
        assertThat(assembler.counts.exact).isFalse();
        assertThat(assembler.counts.unended).isEqualTo(1);
    }

    @Test
    void blocksOfAnotherShapeAreNotMissedAsWell() throws IOException {
        tallies.add(new Tally(deliver(LINK, 0, 10), 10, 0, true, false), LISTENED_NANOS);
        tallies.add(new Tally(deliver(Link.seeded(16, 1, 3, 1), 0, 10), 10, 0, true, false), LISTENED_NANOS);
        assembler.settle(tallies, true);
        assertThat(List.of(assembler.counts.missed, assembler.counts.otherShape))
                .containsExactly(0L, 10L);
    }

    @Test
    void aPublisherOwnsUpToWhatItSkipped() {
        MessageWriter messageWriter = new MessageWriter(LINK, (message, length) -> true);
        messageWriter.skip(0);
        assertThat(messageWriter.tally(false, false).interrupted()).isFalse();
        messageWriter.skip(3);
        tallies.add(messageWriter.tally(true, false), Long.MAX_VALUE);
        assembler.settle(tallies, true);
        assertThat(assembler.counts.missed).isEqualTo(3);
        assertThat(assembler.counts.publisherInterrupted).isTrue();
    }
}
