package org.stcs.receiver.wire;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.agrona.concurrent.UnsafeBuffer;
import org.stcs.estimator.Link;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.wire.codec.Encoder;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.codec.WireSetup;
import org.stcs.receiver.wire.sender.Address;
import org.stcs.receiver.wire.sender.SenderFilter;

/**
 * Runs synthetic packets through a throwaway decoder, so that the JIT compiler has compiled the decoder when real ones
 * come.
 */
public final class DecoderWarmUp {
    private static final long SLOT_NANOS = 200_000_000;
    private static final long IQ_NANOS = 1_500_000_000;

    /** One frame in this many has no preamble, so that the search is compiled too. */
    private static final long FRAMES_BETWEEN_SEARCHES = 4;

    private DecoderWarmUp() {}

    public static void run(WireSettings wire, Link link) throws IOException {
        if (wire.format().equals(WireSettings.NATIVE.format())) {
            return;
        }
        Map<String, String> options = new HashMap<>(wire.options());
        options.remove(WireSetup.ORIGIN);
        WireSettings plain = new WireSettings(wire.format(), options, wire.ofdm());
        Address source = new Address().setEthernet(0);
        SenderFilter decoder = plain.senderFilter(
                link,
                AssemblyRules.network(link),
                (stream, slot, nanos, samples, offset) -> {},
                new Findings(new Counters()));
        UnsafeBuffer view = new UnsafeBuffer(new byte[0]);
        Encoder encoder = plain.encoder(link, (datagram, slots) -> {
            view.wrap(datagram);
            decoder.accept(0, source, view, datagram.limit());
        });
        SplittableRandom random = new SplittableRandom(1);
        float[] samples = new float[2 * link.slotSize()];
        long end = System.nanoTime() + (wire.ofdm() == null ? SLOT_NANOS : IQ_NANOS);
        for (long slot = 0; System.nanoTime() - end < 0; slot++) {
            boolean silent = (slot + link.trainingLength()) % (FRAMES_BETWEEN_SEARCHES * link.trainingLength()) == 0;
            for (int i = 0; i < samples.length; i++) {
                samples[i] = silent ? 0 : random.nextFloat() - 0.5f;
            }
            encoder.put(0, slot, samples);
        }
    }
}
