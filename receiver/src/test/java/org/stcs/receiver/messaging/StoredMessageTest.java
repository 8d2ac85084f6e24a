package org.stcs.receiver.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.Link;
import org.stcs.receiver.Publication;

/** Messages of each version, which every later release must read. The files are never made again. */
class StoredMessageTest implements MessageAssembler.Handler {
    private final List<Link> links = new ArrayList<>();
    private final List<Publication> publications = new ArrayList<>();
    private final List<Object> header = new ArrayList<>();

    @Override
    public void onLink(Link link) {
        links.add(link);
    }

    @Override
    public void onMessage(Message message, Publication publication) {
        header.addAll(List.of(message.holdsWeights(), message.users(), message.round()));
        publications.add(publication);
    }

    @ParameterizedTest
    @CsvSource({
        "v1-estimate, false, 0, 0, 4, true, 0.0625",
        "v1-weights, true, 5, 6, 0, false, 0",
        "v2-estimate, false, 0, 0, 4, true, 0.0625"
    })
    void everyFieldIsRead(
            String kind, boolean weights, int users, long round, int iterations, boolean warm, double carrierOffset)
            throws IOException {
        MessageAssembler assembler = new MessageAssembler(this);
        read(kind, assembler);
        assertThat(links)
                .map(Shape::of)
                .containsExactly(kind.startsWith("v1") ? new Shape(8, 2, 5, 0) : new Shape(2, 4, 5, 2));
        assertThat(header).containsExactly(weights, users, round);
        assertThat(assembler.counts.earlier).isEqualTo(2);

        Publication publication = publications.get(0);
        assertThat(publication.stream()).isEqualTo(0xFFFF_FFF0L);
        assertThat(publication.publishedNanos() - publication.receivedNanos()).isEqualTo(1_000_000);
        long receivedMillis = (publication.receivedNanos() + new EpochOffset().nanos()) / 1_000_000;
        assertThat(receivedMillis).isCloseTo(1_800_000_000_000L, within(60_000L));

        Estimate estimate = publication.estimate();
        assertThat(estimate.block()).isEqualTo(9);
        assertThat(List.of(estimate.rowsUsed(), estimate.iterations(), estimate.horizon()))
                .containsExactly(3, iterations, 2);
        assertThat(List.of(estimate.isReliable(), estimate.warmStarted())).containsExactly(true, warm);
        assertThat(List.of(estimate.noiseVariance(), estimate.predictedNmseDb(), estimate.carrierOffset()))
                .containsExactly(0.125, -12.5, carrierOffset);
        float[] values = new float[32];
        for (int at = 0; at < values.length; at++) {
            values[at] = at / 4f - 3;
        }
        assertThat(estimate.channel()).isEqualTo(values);
    }

    @ParameterizedTest
    @ValueSource(strings = {"v1-estimate", "v2-estimate"})
    void anEstimateIsStillWrittenAsItWasStored(String kind) throws IOException {
        byte[] stored = read(kind, new MessageAssembler(this));
        ByteArrayOutputStream sent = new ByteArrayOutputStream();
        MessageWriter messageWriter = new MessageWriter(links.get(0), (message, length) -> {
            sent.write(message.byteArray(), 0, length);
            return true;
        });
        messageWriter.skip(2);
        messageWriter.send(publications.get(0));
        byte[] written = sent.toByteArray();
        // The publisher and the two times differ from run to run, and so does the checksum.
        System.arraycopy(stored, 8, written, 8, 4);
        System.arraycopy(stored, 16, written, 16, 8);
        System.arraycopy(stored, 40, written, 40, 16);
        assertThat(written).isEqualTo(stored);
    }

    private byte[] read(String kind, MessageAssembler assembler) throws IOException {
        try (InputStream stored = getClass().getResourceAsStream("/stored/message-" + kind + ".bin")) {
            byte[] bytes = stored.readAllBytes();
            assembler.accept(new UnsafeBuffer(bytes), 0, bytes.length);
            return bytes;
        }
    }
}
