package org.stcs.receiver.wire.vita49;

import org.agrona.DirectBuffer;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.codec.HeldStream;
import org.stcs.receiver.wire.codec.PayloadReader;
import org.stcs.receiver.wire.codec.SampleType;
import org.stcs.receiver.wire.codec.ValueSink;

/**
 * Decodes one stream of packets. It learns their packing and time origin from the first ones, and again when the
 * timestamps jump.
 */
final class VitaStream extends HeldStream {
    /** A context packet stamped 0 sets the origin only for timestamps below this. Calendar time is far larger. */
    private static final long LONGEST_RUN_SECONDS = 366L * 24 * 3600;

    private static final double LAST_POSITION = 0x1p52;

    /**
     * After this many timestamp jumps that turned out to be gaps, the next is accepted at once, to keep latency low.
     */
    private static final int JUMPS_CHECKED = 4;

    private final VitaOptions options;
    private final PayloadReader payload;
    private final Findings findings;
    private final VitaPacket packet = new VitaPacket();
    private final VitaContext context = new VitaContext();
    private final VitaClock clock = new VitaClock();
    private final StampTolerance tolerance = new StampTolerance(clock);
    private final HeldPackets first = new HeldPackets();
    private final PayloadByteOrder byteOrder = new PayloadByteOrder();
    private final SamplePlacer placer;
    private int stream;
    private boolean anchored;
    private boolean rateNeeded;
    private boolean stamped;
    private long stampSeconds;
    private long stampFraction;
    private long nowNanos;
    private int jumps;

    /** The count of a packet that is held only until a later one shows whether its timestamp repeats, or -1. */
    private int jumpCount;

    private boolean jumpFollowed;
    private int packetsReleased;

    VitaStream(VitaOptions options, PayloadReader payload, ValueSink sink, Findings findings) {
        super(sink);
        this.options = options;
        this.payload = payload;
        this.findings = findings;
        placer = new SamplePlacer(clock, tolerance, findings);
    }

    /** The packet must parse, and be data or context. */
    @Override
    protected void accept(long arrivalNanos, DirectBuffer bytes, int length) {
        packet.parse(bytes, length);
        stream = packet.stream();
        nowNanos = arrivalNanos;
        if (packet.isContext()) {
            takeContext();
        } else if (!packet.isTimed()) {
            findings.count(Counter.MALFORMED_POSITION);
            findings.warn("VITA 49 data packets have no fractional timestamp, which is what places their samples");
        } else if (samples() == 0) {
            findings.count(Counter.DATAGRAMS_SKIPPED);
        } else {
            rateNeeded = VitaClock.needsRate(packet);
            clock.observe(packet, samples());
            takeData(bytes, length);
        }
    }

    private void takeData(DirectBuffer bytes, int length) {
        if (held() > 0) {
            int ahead = Math.floorMod(packet.count() - jumpCount, VitaPacket.COUNTS);
            jumpFollowed |= jumpCount >= 0 && ahead > 0 && ahead < VitaPacket.COUNTS / 2;
        } else if (anchored && !isPackingOpen() && continues()) {
            if (jumps == JUMPS_CHECKED || !placer.jumps(packet, samples(), nowNanos)) {
                read(nowNanos, bytes, length);
                return;
            }
            jumps++;
            jumpCount = packet.count();
        }
        hold(nowNanos, bytes, length);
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
        byteOrder.clear();
        anchored = false;
        stamped = false;
        jumps = 0;
        jumpCount = -1;
        jumpFollowed = false;
    }

    @Override
    protected boolean knowsEnough() {
        return anchored || isDescribed();
    }

    @Override
    protected boolean holdsEnough() {
        return jumpFollowed || super.holdsEnough();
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
        jumpCount = -1;
        jumpFollowed = false;
        packetsReleased = 0;
        if (!anchored) {
            select(0);
            clock.setOrigin(packet.seconds(), packet.fraction());
        }
        first.clear();
        for (int index = 0; index < Math.min(held(), HeldPackets.CAPACITY); index++) {
            select(index);
            first.add(packet, clock.position(packet));
        }
        if (isPackingOpen()) {
            learnPacking();
        }
        int earliest = first.earliest(placer, samples(), anchored);
        select(earliest);
        if (!anchored || (options.origin() == null && hasRestarted(first.isStampRepeated(earliest)))) {
            anchor();
        }
    }

    private boolean isPackingOpen() {
        return options.type() == null && context.isPackingOpen();
    }

    /**
     * Decides whether the samples are padded, from the number of samples per packet that the timestamps imply. Failing
     * that, they are padded if the padding bits are all zero.
     */
    private void learnPacking() {
        int tightBits = 2 * context.depthBits();
        boolean timed = clock.isRateStated() || !rateNeeded;
        if (timed && (first.keepTimeWith(tightBits) || first.keepTimeWith(2 * tightBits))) {
            context.settlePacking(first.keepTimeWith(tightBits));
            return;
        }
        int used = 0;
        for (int index = 0; index < held(); index++) {
            select(index);
            for (int word = 0; word < packet.payloadWords(); word++) {
                used |= packet.word(packet.payloadAt() + word);
            }
        }
        int padding = context.depthBits() == Byte.SIZE ? 0x00FF_00FF : 0xFFFF;
        context.settlePacking(used == 0 || (used & padding) != 0);
        findings.warn("the VITA 49 context states fields of twice the samples' depth, as gr-difi does for samples with"
                + " no padding, and the timestamps do not show whether there is any, so it was judged from the"
                + " samples; --sample-type sets the depth, with no padding");
    }

    /** A jump ahead is a loss, unless the packet count has started again as well. */
    private boolean hasRestarted(boolean stampRepeats) {
        boolean stopsAhead = stampRepeats && placer.isNext(packet);
        return clock.position(packet) < -0.5 || (packet.count() == 0 && !stopsAhead && !continues());
    }

    private boolean continues() {
        double position = clock.position(packet);
        return options.origin() != null
                || Double.isNaN(position)
                || (position >= -0.5 && placer.continues(packet, samples(), nowNanos));
    }

    /** Sample 0 is the selected packet's first, unless the user or the first context packet puts it earlier. */
    private void anchor() {
        tolerance.clear();
        first.showErrors(tolerance, 2 * fieldBits());
        int samples = Math.max(samples(), 1);
        VitaOptions.Origin given = options.origin();
        if (given != null) {
            clock.setOrigin(given, packet);
        } else {
            clock.setOrigin(stampSeconds, stampFraction);
            boolean fromZero = stampSeconds == 0 && stampFraction == 0 && packet.seconds() < LONGEST_RUN_SECONDS;
            boolean counted = tolerance.rounded(clock.position(packet), samples) == (double) packet.count() * samples;
            if (!stamped || !(fromZero || counted)) {
                clock.setOrigin(packet.seconds(), packet.fraction());
            }
        }
        if (anchored) {
            sink.restart(stream);
        }
        anchored = true;
        placer.start(packet, samples, nowNanos);
    }

    @Override
    protected void read(long nanos, DirectBuffer bytes, int length) {
        packet.parse(bytes, length);
        boolean stampRepeats = held() > 0 && first.isStampRepeated(packetsReleased++);
        jumps = stampRepeats ? 0 : jumps;
        double position = placer.place(packet, Math.max(samples(), 1), nanos, stampRepeats);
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
            unpack(nanos, bytes, type, (long) position);
        }
    }

    private void unpack(long nanos, DirectBuffer bytes, SampleType type, long position) {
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
        if (fieldBits() == Short.SIZE && byteOrder.findsSwapped(payload, 2 * samples())) {
            findings.warn(
                    options.littleEndian()
                            ? "the VITA 49 samples look byte-swapped: try --byte-order big"
                            : "the VITA 49 samples look byte-swapped: try --byte-order little");
        }
        sink.put(2 * position, payload.values, 2 * samples(), nanos);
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
