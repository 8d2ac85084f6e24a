package org.stcs.replay.pcap;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.stcs.estimator.Link;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.estimator.link.Limits;
import org.stcs.receiver.StreamFinding;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.wire.StoredDatagrams;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.sender.AddressPattern;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.CaptureRequest;
import org.stcs.replay.file.InputFile;

/** The slots that a receiver listening at one destination of a packet capture would have received. */
public final class PcapCapture implements Capture {
    /**
     * A synthetic capture may have any packet rate, so the timeouts are scaled up until a block's is about this many
     * mean packet intervals.
     */
    private static final int TIMEOUT_INTERVALS = 16;

    /** Timestamps are capped at this value, so that a damaged record cannot overflow sums of times. */
    private static final long MAX_NANOS = 1L << 60;

    private final InputFile file;
    private final Traffic traffic;
    private final Flow flow;
    private final Link link;
    private final boolean linkKnown;
    private final WireSettings wire;
    private final AddressPattern wanted;
    private Datagrams datagrams;
    private volatile StoredDatagrams decoder;
    private long fedNanos;
    private boolean ended;
    private boolean anySlot;

    public PcapCapture(InputFile file, CaptureRequest request) throws IOException {
        this.file = file;
        request.arrays().checkNone(file.path());
        request.checkLink(file.path(), "a packet capture");
        traffic = new Traffic(file, request.packets());
        flow = traffic.choose();
        wanted = request.packets().source();
        Link given = request.link();
        linkKnown = given != null;
        if (given == null && (flow.subcarriers == 0 || flow.subcarriers > Limits.MAX_SUBCARRIERS)) {
            throw file.refusal("has " + flow + ", which cannot be cut into slots without a link; give --link FILE");
        }
        try {
            wire = request.packets().wire().apply(flow.format()).withOfdm(request.ofdm());
            link = given == null
                    ? CaptureRequest.placeholderLink(1, flow.subcarriers)
                    : wire.positioned(given, request.positionsFromOfdm());
            wire.checked(link);
        } catch (IllegalArgumentException wrong) {
            throw file.refusal(String.valueOf(wrong.getMessage()));
        }
        datagrams = new Datagrams(Packets.of(file));
        decoder = new StoredDatagrams(wire, link, rules(), wanted);
    }

    public static boolean recognises(InputFile file) throws IOException {
        return PcapPackets.recognises(file) || PcapngPackets.recognises(file);
    }

    @Override
    public long next(float[] slot) throws IOException {
        while (!decoder.hasSlot() && !ended) {
            if (!datagrams.next()) {
                ended = true;
                decoder.finish();
            } else if (datagrams.whole && datagrams.destination.equals(flow.destination)) {
                // Block assembly tells datagrams apart by arrival time. A capture may round or omit times, so force
                // them to increase.
                fedNanos = Math.max(fedNanos + 1, Math.min(datagrams.packets.nanos - flow.firstNanos, MAX_NANOS));
                decoder.feed(
                        fedNanos,
                        datagrams.source,
                        datagrams.payload(),
                        datagrams.payload().capacity());
            }
        }
        if (decoder.hasSlot()) {
            anySlot = true;
            return decoder.take(slot);
        }
        if (!anySlot) {
            throw file.refusal("has " + flow + ", but no slot of this link in format " + wire.format() + whyNoSlot());
        }
        return END;
    }

    private String whyNoSlot() {
        if (flow.subcarriers != 0 && flow.subcarriers != link.slotSize()) {
            return ": they have " + flow.subcarriers + " subcarriers, and the link " + link.slotSize()
                    + (link.receiveAntennas() > 1 ? " over all receive antennas" : "");
        }
        if (!findings().isEmpty()) {
            Finding cause = findings().get(0).finding();
            if (cause.kind() == Finding.Kind.CONJUGATED || cause.kind() == Finding.Kind.BYTE_ORDER) {
                return " (" + cause.kind().label() + "): " + cause.sentence();
            }
        }
        return decoder.warnings().isEmpty() ? "" : ": " + decoder.warnings().get(0);
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        traffic.datagrams.packets.fault().ifPresent(fault -> warnings.add(fault + "; the packets before it were read"));
        if (flow.truncated > 0) {
            warnings.add(flow.truncated + " datagrams were not captured whole, and count as lost");
        }
        if (traffic.datagrams.fragments.incomplete() > 0) {
            warnings.add(
                    traffic.datagrams.fragments.incomplete() + " datagrams lack an IP fragment, and were left out");
        }
        if (traffic.datagrams.unknownLinkType >= 0) {
            warnings.add("packets of link type " + traffic.datagrams.unknownLinkType + " were left out");
        }
        if (!flow.format().isEmpty() && !flow.format().equals(wire.format())) {
            warnings.add("its datagrams look like " + flow.format() + ", but were read as " + wire.format());
        }
        FlowDirections.unread(traffic.flows, flow, wire).ifPresent(warnings::add);
        warnings.replaceAll(warning -> file.path() + ": " + warning);
        warnings.addAll(decoder.warnings());
        return warnings;
    }

    @Override
    public AssemblyRules rules() {
        AssemblyRules usual = AssemblyRules.network(link);
        long interval = TimeUnit.NANOSECONDS.toMillis((flow.lastNanos - flow.firstNanos) / flow.datagrams);
        long timeoutScale = Math.max(1, Math.min(TIMEOUT_INTERVALS * interval / usual.blockTimeoutMillis(), 100_000));
        return new AssemblyRules(
                false,
                usual.reorderSlots(),
                (int) (timeoutScale * usual.blockTimeoutMillis()),
                (int) (timeoutScale * usual.streamTimeoutMillis()),
                usual.maxStreams());
    }

    @Override
    public void rewind() throws IOException {
        datagrams = new Datagrams(Packets.of(file));
        decoder = new StoredDatagrams(wire, link, rules(), wanted);
        fedNanos = 0;
        ended = false;
    }

    @Override
    public String format() {
        return datagrams.packets.formatName() + " of " + traffic.datagrams.packets.count + " packets, " + wire.format()
                + " to " + flow.destination;
    }

    @Override
    public List<String> contents() {
        return traffic.flows.stream().map(Flow::toString).toList();
    }

    @Override
    public List<StoredDatagrams.SourceCount> sources() {
        return decoder.sources();
    }

    @Override
    public List<String> directions() {
        return FlowDirections.all(traffic.flows);
    }

    @Override
    public Link link() {
        return link;
    }

    @Override
    public boolean hasLink() {
        return linkKnown;
    }

    @Override
    public OptionalLong slotSpan() {
        return OptionalLong.empty();
    }

    @Override
    public int stream() {
        return decoder.stream();
    }

    @Override
    public long arrivalNanos() {
        return decoder.arrivalNanos();
    }

    @Override
    public List<StreamFinding> findings() {
        return decoder.findings();
    }

    @Override
    public void countDatagrams(Counters counters) {
        decoder.addCountsTo(counters);
    }

    @Override
    public double progress() {
        return (double) datagrams.packets.position / (double) file.size();
    }

    @Override
    public List<Path> files() {
        return List.of(file.path());
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
