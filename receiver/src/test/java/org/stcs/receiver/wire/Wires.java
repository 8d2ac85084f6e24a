package org.stcs.receiver.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.stcs.estimator.Link;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.receiver.wire.codec.Decoder;
import org.stcs.receiver.wire.codec.Encoder;
import org.stcs.receiver.wire.codec.Findings;

/** Datagrams of random slots in any format, and what a decoder makes of them. */
final class Wires {
    static final Link LINK = Link.seeded(64, 32, 20, 1);
    static final OfdmLayout OFDM = new OfdmLayout(
            128,
            16,
            20,
            7,
            IntStream.range(0, 32).mapToObj(pilot -> 2 * pilot - 31).toList(),
            6,
            IntStream.range(7, 27).boxed().toList(),
            29);

    static final long STEP_NANOS = 70_000;

    /** Slots by their index, the first of each. */
    record Heard(TreeMap<Long, float[]> slots, Counters counters, List<String> warnings) {
        void assertIs(long first, long end, double tolerance) {
            assertThat(List.of(slots.firstKey(), slots.lastKey() + 1, (long) slots.size()))
                    .containsExactly(first, end, end - first);
            assertValues(0, tolerance);
        }

        void assertValues(long shift, double tolerance) {
            double worst = 0;
            for (Map.Entry<Long, float[]> heard : slots.entrySet()) {
                float[] sent = slot(heard.getKey() + shift);
                for (int i = 0; i < sent.length; i++) {
                    worst = Math.max(worst, Math.abs(heard.getValue()[i] - sent[i]));
                }
            }
            assertThat(worst).isLessThanOrEqualTo(tolerance);
        }
    }

    private Wires() {}

    /** From words such as {@code oran sample-type=bfp9}, or {@code gnuradio iq} for time-domain IQ. */
    static WireSettings settings(String text) {
        String[] words = text.split(" +");
        Map<String, String> options = new TreeMap<>();
        Stream.of(words)
                .filter(word -> word.contains("="))
                .forEach(word -> options.put(word.split("=")[0], word.split("=")[1]));
        return new WireSettings(words[0], options, List.of(words).contains("iq") ? OFDM : null);
    }

    static float[] slot(long index) {
        Random random = new Random(index * 0x9E3779B97F4A7C15L);
        float[] samples = new float[2 * LINK.subcarriers()];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = random.nextFloat() - 0.5f;
        }
        return samples;
    }

    static List<byte[]> sent(String settings, long first, long end) {
        return sent(LINK, settings, first, end);
    }

    /** The link's slots must have the size of {@link #LINK}'s. */
    static List<byte[]> sent(Link link, String settings, long first, long end) {
        List<byte[]> datagrams = new ArrayList<>();
        Encoder encoder = settings(settings).encoder(link, (datagram, slots) -> {
            datagrams.add(new byte[datagram.remaining()]);
            datagram.get(datagrams.get(datagrams.size() - 1));
        });
        try {
            for (long index = first; index < end; index++) {
                encoder.put(0, index, slot(index));
            }
            encoder.finish();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return datagrams;
    }

    /** A null in place of a datagram is a second of silence. */
    static Heard heard(String settings, List<byte[]> datagrams) {
        return heard(LINK, settings, datagrams);
    }

    static Heard heard(Link link, String settings, List<byte[]> datagrams) {
        Counters counters = new Counters();
        Findings findings = new Findings(counters);
        TreeMap<Long, float[]> slots = new TreeMap<>();
        Decoder decoder = settings(settings)
                .decoder(
                        link,
                        (stream, slot, nanos, samples, offset) -> {
                            counters.add(Counter.SLOTS_RECEIVED, 1);
                            slots.putIfAbsent(slot, Arrays.copyOfRange(samples, offset, offset + 2 * link.slotSize()));
                        },
                        findings);
        long nanos = 0;
        for (byte[] datagram : datagrams) {
            nanos += datagram == null ? 1_000_000_000 : STEP_NANOS;
            if (datagram != null) {
                decoder.decode(nanos, new UnsafeBuffer(datagram), datagram.length);
            }
        }
        decoder.finish();
        return new Heard(slots, counters, findings.warnings());
    }
}
