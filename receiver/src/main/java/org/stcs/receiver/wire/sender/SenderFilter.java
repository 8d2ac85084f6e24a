package org.stcs.receiver.wire.sender;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.agrona.DirectBuffer;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.receiver.StreamFinding;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.wire.codec.Decoder;
import org.stcs.receiver.wire.codec.Findings;

/**
 * Filters datagrams ahead of a decoder, and passes on each stream's datagrams from one source only: see
 * {@link StreamSender}. Like the decoder, it reads no clock. It allocates only when a stream or a source is new.
 */
public final class SenderFilter {
    /** Twice the most streams that assembly admits. Further streams, as with corrupt ids, are not filtered. */
    private static final int MAX_STREAMS = 2048;

    private static final int ENTRIES_TRIED = 8;
    private static final int MAX_FINDINGS = 64;

    /** The block timeout is capped at this here, so that a long one does not keep a restarted sender waiting. */
    private static final long LONGEST_BLOCK_TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(1);

    /**
     * Time-domain IQ needs a longer silence: the OFDM front stage holds slots back for 100 ms, and recognises a restart
     * only after 500 ms.
     */
    private static final long IQ_EXTRA_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    /** Once a stream's sender has been silent for this long, a new source replaces it. */
    final long restartSilenceNanos;

    /** A source that has sent at the same time as the sender replaces it only after this longer silence. */
    final long streamSilenceNanos;

    private final Decoder decoder;
    private final Findings findings;
    private final HeldDatagrams held = new HeldDatagrams();
    private final Long2ObjectHashMap<StreamSender> byKey = new Long2ObjectHashMap<>();
    private final List<StreamSender> streams = new ArrayList<>();
    private final List<StreamSender> waiting = new ArrayList<>();
    private int nextEntry;
    private int reports;
    private long nowNanos;

    /** {@code iq} says whether the samples are time-domain IQ. */
    public SenderFilter(Decoder decoder, AssemblyRules rules, boolean iq, Findings findings) {
        this.decoder = decoder;
        this.findings = findings;
        restartSilenceNanos =
                Math.min(rules.blockTimeoutNanos(), LONGEST_BLOCK_TIMEOUT_NANOS) + (iq ? IQ_EXTRA_NANOS : 0);
        streamSilenceNanos = TimeUnit.MILLISECONDS.toNanos(rules.streamTimeoutMillis());
    }

    /** As {@link Decoder#decode}. A datagram of an unknown source is always decoded. */
    public void accept(long arrivalNanos, Address source, DirectBuffer bytes, int length) {
        changeSenders(arrivalNanos);
        nowNanos = Math.max(nowNanos, arrivalNanos);
        long key = source.isKnown() ? decoder.streamKey(bytes, length) : Decoder.NO_STREAM;
        StreamSender stream = key == Decoder.NO_STREAM ? null : stream(key & ~Decoder.CONTEXT, source);
        if (stream == null) {
            decode(bytes, length);
            return;
        }
        boolean waited = isWaiting(stream);
        stream.accept(nowNanos, source, (key & Decoder.CONTEXT) != 0, bytes, length);
        if (waited && !isWaiting(stream)) {
            waiting.remove(stream);
        } else if (!waited && isWaiting(stream)) {
            waiting.add(stream);
        }
        changeSenders(nowNanos);
    }

    /** As {@link Decoder#advanceTo}. */
    public void advanceTo(long nanos) {
        changeSenders(nanos);
        decoder.advanceTo(nanos);
    }

    /** As {@link Decoder#finish}. */
    public void finish() {
        changeSenders(StreamSender.NEVER - 1);
        decoder.finish();
    }

    private static boolean isWaiting(StreamSender stream) {
        return stream.deadlineNanos() != StreamSender.NEVER;
    }

    /** Acts on every deadline up to this time, earliest first. */
    private void changeSenders(long nanos) {
        while (!waiting.isEmpty()) {
            StreamSender earliest = waiting.get(0);
            for (int i = 1; i < waiting.size(); i++) {
                earliest = waiting.get(i).deadlineNanos() < earliest.deadlineNanos() ? waiting.get(i) : earliest;
            }
            if (earliest.deadlineNanos() > nanos) {
                return;
            }
            nowNanos = Math.max(nowNanos, earliest.deadlineNanos());
            earliest.expire(nowNanos);
            if (!isWaiting(earliest)) {
                waiting.remove(earliest);
            }
        }
    }

    private @Nullable StreamSender stream(long key, Address source) {
        StreamSender stream = byKey.get(key);
        if (stream == null) {
            stream = freeEntry();
            if (stream != null) {
                stream.open(key, source, nowNanos);
                byKey.put(key, stream);
            }
        }
        return stream;
    }

    private @Nullable StreamSender freeEntry() {
        if (streams.size() < MAX_STREAMS) {
            streams.add(new StreamSender(this, held));
            return streams.get(streams.size() - 1);
        }
        for (int tried = 0; tried < ENTRIES_TRIED; tried++) {
            StreamSender stream = streams.get(nextEntry);
            nextEntry = (nextEntry + 1) % MAX_STREAMS;
            if (stream.isIdle(nowNanos)) {
                byKey.remove(stream.key);
                return stream;
            }
        }
        return null;
    }

    /** Gives a held datagram its own arrival time, because assembly tells datagrams apart by their times. */
    long tick() {
        return ++nowNanos;
    }

    boolean isContext(DirectBuffer datagram) {
        return (decoder.streamKey(datagram, datagram.capacity()) & Decoder.CONTEXT) != 0;
    }

    void decode(DirectBuffer bytes, int length) {
        decoder.decode(nowNanos, bytes, length);
    }

    void countLeftOut() {
        findings.count(Counter.DATAGRAMS_SECOND_SENDER);
    }

    void report(long key, Address sender, Address other) {
        if (reports < MAX_FINDINGS) {
            reports++;
            Address kept = sender.copy();
            Address leftOut = other.copy();
            findings.add(() -> new StreamFinding(Integer.toUnsignedLong((int) key), twoSenders(kept, leftOut)));
        }
    }

    private static Finding twoSenders(Address kept, Address leftOut) {
        // A port may change at the next start, so it is named only if both senders have the same host.
        return new Finding(
                Finding.Kind.TWO_SENDERS,
                "two senders share one stream id: " + kept + ", which came first and is used, and " + leftOut
                        + ", whose datagrams are left out",
                "--source " + (kept.hasHostOf(leftOut) ? kept.toString() : kept.host()));
    }
}
