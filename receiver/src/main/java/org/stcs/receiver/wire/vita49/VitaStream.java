package org.stcs.receiver.wire.vita49;

import java.util.Arrays;
import org.agrona.DirectBuffer;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.codec.HeldStream;
import org.stcs.receiver.wire.codec.PayloadReader;
import org.stcs.receiver.wire.codec.SampleType;
import org.stcs.receiver.wire.codec.ValueSink;

/**
 * One stream of packets. Their timestamps place the samples. The packet count, which wraps at 16, only helps to tell a
 * loss from a sender that has started again.
 */
final class VitaStream extends HeldStream {
    /** A context stamped 0 marks the origin of times below this. Calendar time is far above. */
    private static final long LONGEST_RUN_SECONDS = 366L * 24 * 3600;

    /** A step of more than a tenth of a second, and more than this many packets, is a jump. */
    private static final int PACKETS_OF_A_JUMP = 4096;

    private static final double LAST_POSITION = 0x1p52;
    private static final int PACKETS_CHECKED_FOR_ORDER = 16;

    private final VitaOptions options;
    private final PayloadReader payload;
    private final Findings findings;
    private final VitaPacket packet = new VitaPacket();
    private final VitaContext context = new VitaContext();
    private final VitaClock clock = new VitaClock();
    private final double[] firstPositions = new double[USUAL_PACKETS];
    private int stream;
    private boolean anchored;
    private boolean rateNeeded;
    private boolean stamped;
    private long stampSeconds;
    private long stampFraction;
    private double lastPosition;
    private double steadyPosition;
    private int steadyCount;
    private int steadySamples;
    private int packetsChecked;
    private int packetsLikelySwapped;

    VitaStream(VitaOptions options, PayloadReader payload, ValueSink sink, Findings findings) {
        super(sink);
        this.options = options;
        this.payload = payload;
        this.findings = findings;
    }

    /** The packet must parse, and be data or context. */
    @Override
    protected void accept(long arrivalNanos, DirectBuffer bytes, int length) {
        packet.parse(bytes, length);
        stream = packet.stream();
        if (packet.isContext()) {
            takeContext();
        } else if (!packet.isTimed()) {
            findings.count(Counter.MALFORMED_POSITION);
            findings.warn("VITA 49 data packets have no fractional timestamp, which is what places their samples");
        } else {
            rateNeeded = VitaClock.needsRate(packet);
            clock.observe(packet, samples());
            if (anchored && held() == 0 && continues(clock.position(packet))) {
                read(arrivalNanos, bytes, length);
            } else {
                hold(arrivalNanos, bytes, length);
            }
        }
    }

    private void takeContext() {
        int oldBits = context.fieldBits();
        findings.count(context.take(packet) ? Counter.DATAGRAMS_SKIPPED : Counter.MALFORMED_SHORT);
        clock.stateRate(options.rate() > 0 ? options.rate() : context.rate());
        if (context.fieldBits() != oldBits) {
            clock.forgetInferredRate();
        }
        if (!stamped && packet.isTimed()) {
            stamped = true;
            stampSeconds = packet.seconds();
            stampFraction = packet.fraction();
        }
    }

    @Override
    protected void forget() {
        context.clear();
        clock.clear();
        clock.stateRate(options.rate());
        anchored = false;
        stamped = false;
        packetsChecked = 0;
        packetsLikelySwapped = 0;
    }

    @Override
    protected boolean knowsEnough() {
        return anchored || isDescribed();
    }

    private boolean isDescribed() {
        return (options.type() != null || context.statesFormat()) && (clock.isRateStated() || !rateNeeded);
    }

    @Override
    protected void learn() {
        if (!isDescribed()) {
            findings.warn("no VITA 49 context packet gave the sample rate and depth in time, so the rate is taken from"
                    + " the timestamps and the depth as 16 bits; --sample-rate and --sample-type set them");
        }
        VitaOptions.Origin given = options.origin();
        if (given != null) {
            select(0);
            clock.setOrigin(given, packet);
            anchored = true;
            return;
        }
        if (!anchored) {
            select(0);
            clock.setOrigin(packet.seconds(), packet.fraction());
        }
        select(earliestOfTheMost());
        double position = clock.position(packet);
        // A jump ahead is a loss, unless the packet count has started again as well.
        if (!anchored || position < 0 || (packet.count() == 0 && !continues(position))) {
            anchor();
        }
    }

    /** Of the first held packets, the earliest that lies near their median. A wild timestamp is neither. */
    private int earliestOfTheMost() {
        int count = Math.min(held(), firstPositions.length);
        for (int index = 0; index < count; index++) {
            select(index);
            firstPositions[index] = clock.position(packet);
        }
        Arrays.sort(firstPositions, 0, count);
        double median = firstPositions[count / 2];
        int earliest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int index = 0; index < count; index++) {
            select(index);
            double position = clock.position(packet);
            // One straggler from before the origin must not move it.
            if (position < least && isNear(position, median) && (!anchored || position >= 0 || median < 0)) {
                least = position;
                earliest = index;
            }
        }
        return earliest;
    }

    /** Sample 0 is the selected packet's first, unless the first context packet shows that the stream began earlier. */
    private void anchor() {
        clock.setOrigin(stampSeconds, stampFraction);
        boolean fromZero = stampSeconds == 0 && stampFraction == 0 && packet.seconds() < LONGEST_RUN_SECONDS;
        if (!stamped || !(fromZero || clock.position(packet) == (double) packet.count() * samples())) {
            clock.setOrigin(packet.seconds(), packet.fraction());
        }
        if (anchored) {
            sink.restart(stream);
        }
        anchored = true;
        lastPosition = clock.position(packet);
        steady();
    }

    /** Whether the packet is near the last ones, or as many packets away as its count says. */
    private boolean continues(double position) {
        double packets = (position - steadyPosition) / steadySamples + steadyCount - packet.count();
        return options.origin() != null
                || Double.isNaN(position)
                || (position >= 0 && (isNear(position, steadyPosition) || packets % VitaPacket.COUNTS == 0));
    }

    private boolean isNear(double position, double other) {
        return Math.abs(position - other) <= Math.max(clock.rate() / 10, (double) PACKETS_OF_A_JUMP * samples());
    }

    @Override
    protected void read(long nanos, DirectBuffer bytes, int length) {
        packet.parse(bytes, length);
        double position = clock.position(packet);
        SampleType type = options.type() == null ? context.type() : options.type();
        if (type == null || (options.littleEndian() && !hasByteOrder())) {
            findings.count(Counter.MALFORMED_SAMPLE_TYPE);
            findings.warn("the VITA 49 context states samples other than complex signed integers of 4 to 16 bits or"
                    + " float32, or ones that have no byte order; --sample-type overrides it");
        } else if (!(position >= 0 && position < LAST_POSITION)) {
            findings.count(Counter.MALFORMED_POSITION);
        } else if (packet.isMarkedInvalid()) {
            findings.count(Counter.DATAGRAMS_SKIPPED);
            findings.warn("VITA 49 packets whose trailer marks their data as not valid were skipped");
        } else {
            boolean confirmed = isNear(position, lastPosition);
            lastPosition = position;
            if (confirmed) {
                steady();
            }
            unpack(nanos, bytes, type);
        }
    }

    private void unpack(long nanos, DirectBuffer bytes, SampleType type) {
        int length = Integer.BYTES * packet.payloadWords();
        payload.load(bytes, Integer.BYTES * packet.payloadAt(), length);
        if (options.littleEndian() ? fieldBits() > Byte.SIZE : packet.isSwapped()) {
            payload.swap(options.littleEndian() ? fieldBits() / Byte.SIZE : Integer.BYTES, length);
        }
        if (!payload.unpack(type, fieldBits(), 2 * samples(), sink)) {
            findings.count(Counter.MALFORMED_NOT_FINITE);
            sink.sawUnreadable(payload.values, 2 * samples());
            return;
        }
        if (packetsChecked < PACKETS_CHECKED_FOR_ORDER && fieldBits() == Short.SIZE) {
            checkByteOrder();
        }
        sink.put(2 * (long) lastPosition, payload.values, 2 * samples(), nanos);
    }

    /** A signal leaves its high bytes smaller than its low ones. */
    private void checkByteOrder() {
        long high = 0;
        long low = 0;
        for (int value = 0; value < 2 * samples(); value++) {
            high += Math.abs(payload.signedAt(Short.SIZE * value, Byte.SIZE));
            low += Math.abs(payload.signedAt(Short.SIZE * value + Byte.SIZE, Byte.SIZE));
        }
        packetsChecked++;
        packetsLikelySwapped += low > 0 && 3 * low < 2 * high ? 1 : 0;
        if (4 * packetsLikelySwapped >= 3 * PACKETS_CHECKED_FOR_ORDER) {
            findings.warn("the VITA 49 samples look byte-swapped: try the other --byte-order");
        }
    }

    private void steady() {
        steadyPosition = lastPosition;
        steadyCount = packet.count();
        steadySamples = samples();
    }

    private void select(int index) {
        DirectBuffer bytes = heldPacket(index);
        packet.parse(bytes, bytes.capacity());
    }

    private int fieldBits() {
        return options.type() == null ? context.fieldBits() : options.type().bits();
    }

    private boolean hasByteOrder() {
        return fieldBits() == Byte.SIZE || fieldBits() == Short.SIZE || fieldBits() == Integer.SIZE;
    }

    private int samples() {
        return packet.payloadBits() / (2 * fieldBits());
    }
}
