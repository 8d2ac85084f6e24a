package org.stcs.receiver.wire.oran;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.codec.HeldStream;
import org.stcs.receiver.wire.codec.PayloadReader;
import org.stcs.receiver.wire.codec.SampleType;
import org.stcs.receiver.wire.codec.ValueSink;

/**
 * The messages of one eAxC. Radio and baseband unit agree on the numerology and the compression elsewhere, so both are
 * learned here from the first messages.
 */
final class OranStream extends HeldStream {
    /** The codings that may be static. Where two fit as many messages, the earlier wins. */
    private static final List<SampleType> CODINGS = Stream.concat(
                    Stream.of(SampleType.blockFloat(9), SampleType.blockFloat(14), SampleType.INT16),
                    IntStream.rangeClosed(2, SampleType.MAX_BITS)
                            .boxed()
                            .flatMap(bits -> Stream.of(SampleType.blockFloat(bits), SampleType.integer(bits))))
            .distinct()
            .toList();

    /** So that a whole subframe has shown its slot numbers. */
    private static final int SUBFRAMES_TO_LEARN = 3;

    private final Link link;
    private final OranOptions options;
    private final PayloadReader payload;
    private final Findings findings;
    private final OranMessage message = new OranMessage();
    private final SymbolClock clock = new SymbolClock();
    private final float[] run;
    private boolean learned;
    private int subframesSeen;
    private int lastSubframe;
    private boolean downlink;
    private @Nullable SampleType coding;

    /** The subcarrier at the pilots' position 0. */
    private int zero;

    private long origin;

    OranStream(Link link, OranOptions options, PayloadReader payload, ValueSink sink, Findings findings) {
        super(sink);
        this.link = link;
        this.options = options;
        this.payload = payload;
        this.findings = findings;
        run = new float[2 * link.subcarriers()];
    }

    /** The message must parse, and be user data. */
    @Override
    protected void accept(long arrivalNanos, DirectBuffer bytes, int length) {
        message.parse(bytes, length);
        if (learned && !clock.keepsTime(message, arrivalNanos)) {
            forget();
        }
        if (learned) {
            read(arrivalNanos, bytes, length);
            return;
        }
        // Only a step ahead counts, or two subframes that were reordered would count again and again.
        if (subframesSeen == 0 || (byte) (message.subframe() - lastSubframe) > 0) {
            subframesSeen++;
            lastSubframe = message.subframe();
        }
        hold(arrivalNanos, bytes, length);
    }

    @Override
    protected void forget() {
        learned = false;
        subframesSeen = 0;
    }

    @Override
    protected boolean knowsEnough() {
        return options.numerology() != OranOptions.UNKNOWN || subframesSeen >= SUBFRAMES_TO_LEARN;
    }

    @Override
    protected void learn() {
        downlink = true;
        int lastSlot = 0;
        for (int index = 0; index < held(); index++) {
            select(index);
            downlink &= message.isDownlink();
            lastSlot = Math.max(lastSlot, message.slot());
        }
        int numerology = Integer.SIZE - Integer.numberOfLeadingZeros(lastSlot);
        learnTime(options.numerology() == OranOptions.UNKNOWN ? numerology : options.numerology());
        learnCoding();
        learnPilots();
        learned = true;
    }

    /** Slot 0 is symbol 0 of frame 0, unless the sender has evidently only just begun. */
    private void learnTime(int numerology) {
        select(held() / 2);
        clock.start(numerology, message.subframe());
        int earliest = 0;
        long least = Long.MAX_VALUE;
        for (int index = 0; index < held(); index++) {
            select(index);
            if (message.isDownlink() == downlink && clock.symbol(message) < least) {
                least = clock.symbol(message);
                earliest = index;
            }
        }
        select(earliest);
        clock.start(numerology, message.subframe());
        long first = options.trainingBefore(clock.symbol(message));
        boolean begun = options.origin().isEmpty() && message.subframe() >= OranMessage.SUBFRAMES && beginsSequence();
        origin = options.origin().equals("first") ? first : begun ? first % link.trainingLength() : 0;
        if (begun && origin != 0) {
            findings.warn(
                    "an O-RAN stream began with sequence id 0 after frame 0, so its first symbol is taken to begin a"
                            + " block; --origin 0 counts from frame 0 instead");
        }
    }

    /** Whether one of the messages of the selected symbol has sequence id 0. */
    private boolean beginsSequence() {
        long symbol = clock.symbol(message);
        for (int index = 0; index < held(); index++) {
            select(index);
            if (message.sequence() == 0 && clock.symbol(message) == symbol) {
                return true;
            }
        }
        return false;
    }

    private void learnCoding() {
        int most = Boolean.FALSE.equals(options.dynamic()) ? -1 : messagesFitting(null);
        coding = null;
        for (int index = 0; index < CODINGS.size() && !Boolean.TRUE.equals(options.dynamic()); index++) {
            SampleType candidate = CODINGS.get(index);
            int fitting = options.type() == null || candidate.equals(options.type()) ? messagesFitting(candidate) : -1;
            if (fitting > most) {
                most = fitting;
                coding = candidate;
            }
        }
    }

    private int messagesFitting(@Nullable SampleType candidate) {
        int fitting = 0;
        for (int index = 0; index < Math.min(held(), 8 * USUAL_PACKETS); index++) {
            select(index);
            fitting += message.isDownlink() == downlink && message.fits(candidate) ? 1 : 0;
        }
        return fitting;
    }

    private void learnPilots() {
        int lowest = Integer.MAX_VALUE;
        int highest = -1;
        for (int index = 0; index < held(); index++) {
            select(index);
            boolean usable = message.isDownlink() == downlink && message.fits(coding);
            for (int at = OranMessage.HEADER_BYTES; usable && message.enter(at, coding); at = message.sectionEnd()) {
                lowest = Math.min(lowest, message.resourceBlock(0));
                highest = Math.max(highest, message.resourceBlock(message.blocks() - 1));
            }
        }
        zero = highest < 0
                ? options.pilots().zeroWhenSending()
                : options.pilots().zero(lowest, highest);
        if (highest >= 0 && !options.pilots().liesWithin(lowest, highest)) {
            findings.warn("the first O-RAN packets do not cover all the pilots: check subcarriers, and --pilot-grid or"
                    + " subcarrier_positions");
        }
    }

    @Override
    protected void read(long nanos, DirectBuffer bytes, int length) {
        message.parse(bytes, length);
        if (message.isDownlink() != downlink) {
            findings.count(Counter.DATAGRAMS_SKIPPED);
            findings.warn("an O-RAN stream has packets of both directions, and those of only one are used");
        } else if (!clock.hasSlot(message)) {
            findings.count(Counter.MALFORMED_POSITION);
            findings.warn("O-RAN packets have more slots in a subframe than expected: give --numerology");
        } else if (!message.fits(coding)) {
            findings.count(Counter.MALFORMED_SAMPLE_TYPE);
            findings.warn("O-RAN sections do not fill their packets as uncompressed or block floating point samples"
                    + " would: check the compression, --header and --sample-type");
        } else {
            long symbol = clock.symbol(message);
            clock.follow(message, nanos);
            payload.load(bytes, 0, length);
            for (int at = OranMessage.HEADER_BYTES; message.enter(at, coding); at = message.sectionEnd()) {
                symbol += message.beginsNextSymbol() ? 1 : 0;
                long slot = options.trainingBefore(symbol) - origin;
                if (slot < 0) {
                    findings.count(Counter.MALFORMED_POSITION);
                } else if (options.isTraining(symbol)) {
                    readSection(slot, nanos);
                }
            }
        }
    }

    /** Hands on each run of neighbouring pilots. */
    private void readSection(long slot, long nanos) {
        SampleType type = message.type();
        boolean floating = type.kind() == SampleType.Kind.BLOCK_FLOAT;
        int runStart = 0;
        int filled = 0;
        for (int block = 0; block < message.blocks(); block++) {
            int at = message.blockAt(block);
            float step = floating
                    ? Math.scalb(OranMessage.BLOCK_FLOAT_STEP, message.octet(at++))
                    : Math.scalb(1f, 1 - type.bits());
            for (int within = 0; within < OranMessage.BLOCK_SUBCARRIERS; within++) {
                int subcarrier = OranMessage.BLOCK_SUBCARRIERS * message.resourceBlock(block) + within;
                int pilot = options.pilots().pilotAt(subcarrier - zero);
                if (pilot < 0) {
                    continue;
                }
                if (2 * pilot != runStart + filled) {
                    sink.put(slot * run.length + runStart, run, filled, nanos);
                    runStart = 2 * pilot;
                    filled = 0;
                }
                int bit = Byte.SIZE * at + 2 * within * type.bits();
                run[filled++] = step * (float) payload.signedAt(bit, type.bits());
                run[filled++] = step * (float) payload.signedAt(bit + type.bits(), type.bits());
            }
        }
        sink.put(slot * run.length + runStart, run, filled, nanos);
    }

    private void select(int index) {
        DirectBuffer bytes = heldPacket(index);
        message.parse(bytes, bytes.capacity());
    }
}
