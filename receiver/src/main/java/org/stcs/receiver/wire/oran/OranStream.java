package org.stcs.receiver.wire.oran;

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
    /** Seeing this many subframes means that one was seen whole, with all its slot numbers. */
    private static final int SUBFRAMES_TO_LEARN = 3;

    /** The downlink is held for this many subframes, so that any uplink shows even in the longest TDD period. */
    private static final int SUBFRAMES_OF_DOWNLINK = 21;

    private final Link link;
    private final OranOptions options;
    private final Directions directions;
    private final TrainingPattern training;
    private final UnsentSymbols unsent;
    private final PayloadReader payload;
    private final Findings findings;
    private final OranMessage message = new OranMessage();
    private final SymbolClock clock = new SymbolClock();
    private final float[] run;
    private boolean learned;
    private boolean codingOpen;
    private int subframesSeen;
    private int lastSubframe;
    private boolean downlink;
    private @Nullable SampleType coding;

    /** The subcarrier at the pilots' position 0. */
    private int zero;

    private long origin;

    OranStream(
            Link link,
            OranOptions options,
            Directions directions,
            PayloadReader payload,
            ValueSink sink,
            Findings findings) {
        super(sink);
        this.link = link;
        this.options = options;
        this.directions = directions;
        training = options.training();
        unsent = new UnsentSymbols(training, findings);
        this.payload = payload;
        this.findings = findings;
        run = new float[2 * link.subcarriers()];
    }

    /** The message must parse, and be user data of the direction that is read. */
    @Override
    protected void accept(long arrivalNanos, DirectBuffer bytes, int length) {
        message.parse(bytes, length);
        if (message.isDownlink() != downlink) {
            downlink = message.isDownlink();
            forget();
            sink.restart(message.stream());
        } else if (learned && held() == 0 && !clock.keepsTime(message, arrivalNanos)) {
            forget();
        }
        if (learned && held() == 0 && (!codingOpen || fits())) {
            read(arrivalNanos, bytes, length);
            return;
        }
        // Only a forward step counts, or two reordered subframes would be counted repeatedly.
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
        if (directions.isOpen() && !learned) {
            return subframesSeen >= SUBFRAMES_OF_DOWNLINK;
        }
        return learned || options.numerology() != OranOptions.UNKNOWN || subframesSeen >= SUBFRAMES_TO_LEARN;
    }

    @Override
    protected void learn() {
        if (downlink != directions.readsDownlink()) {
            return;
        }
        if (!learned) {
            learnTime(options.numerology() == OranOptions.UNKNOWN ? numerology() : options.numerology());
            unsent.clear();
        }
        learnCoding();
        learnPilots();
        directions.noteRead();
        learned = true;
    }

    /**
     * Returns the lowest numerology that has the slot ids seen. Under TDD some ids never appear, so a higher numerology
     * is taken if only that one fits the training slots.
     */
    private int numerology() {
        int lastSlot = 0;
        for (int index = 0; index < held(); index++) {
            lastSlot = Math.max(lastSlot, select(index) ? message.slot() : 0);
        }
        int least = Integer.SIZE - Integer.numberOfLeadingZeros(lastSlot);
        for (int numerology = least; numerology <= OranOptions.MAX_NUMEROLOGY; numerology++) {
            if (areAllInTrainingSlots(numerology)) {
                return numerology;
            }
        }
        return least;
    }

    private boolean areAllInTrainingSlots(int numerology) {
        select(held() - 1);
        clock.start(numerology, message.subframe());
        for (int index = 0; index < held(); index++) {
            if (select(index) && !training.isInTrainingSlot(clock.symbol(message))) {
                return false;
            }
        }
        return true;
    }

    /**
     * Sets the origin of slot indices. Slot 0 is symbol 0 of frame 0, unless the sequence ids show that the sender has
     * only just started.
     */
    private void learnTime(int numerology) {
        select(held() / 2);
        clock.start(numerology, message.subframe());
        int earliest = 0;
        long least = Long.MAX_VALUE;
        for (int index = 0; index < held(); index++) {
            if (select(index) && clock.symbol(message) < least) {
                least = clock.symbol(message);
                earliest = index;
            }
        }
        select(earliest);
        clock.start(numerology, message.subframe());
        long first = training.trainingBefore(clock.symbol(message));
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
            if (select(index) && message.sequence() == 0 && clock.symbol(message) == symbol) {
                return true;
            }
        }
        return false;
    }

    private void learnCoding() {
        CompressionDetector detector = new CompressionDetector(options);
        int examined = 0;
        for (int index = 0; index < held() && examined < 8 * USUAL_PACKETS; index++) {
            if (select(index)) {
                detector.add(message);
                examined++;
            }
        }
        coding = detector.bestCoding(findings);
        codingOpen = detector.isSilent();
    }

    private boolean fits() {
        return message.fits(coding, options.type() != null);
    }

    private void learnPilots() {
        int lowest = Integer.MAX_VALUE;
        int highest = -1;
        for (int index = 0; index < held(); index++) {
            boolean usable = select(index) && fits();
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
        if (message.isDownlink() != directions.readsDownlink() || !learned) {
            findings.count(Counter.DATAGRAMS_SKIPPED);
        } else if (!clock.hasSlot(message)) {
            findings.count(Counter.MALFORMED_POSITION);
            findings.warn("O-RAN packets have more slots in a subframe than expected: give --numerology");
        } else if (!fits()) {
            findings.count(Counter.MALFORMED_SAMPLE_TYPE);
            findings.warn("O-RAN sections do not fill their packets as uncompressed or block floating point samples"
                    + " would: check the compression, --header and --sample-type");
        } else {
            long first = clock.symbol(message);
            long symbol = first;
            clock.follow(message, nanos);
            payload.load(bytes, 0, length);
            for (int at = OranMessage.HEADER_BYTES; message.enter(at, coding); at = message.sectionEnd()) {
                symbol += message.beginsNextSymbol() ? 1 : 0;
                long slot = training.trainingBefore(symbol) - origin;
                if (slot < 0) {
                    findings.count(Counter.MALFORMED_POSITION);
                } else if (training.isTraining(symbol)) {
                    readSection(slot, nanos);
                }
            }
            unsent.see(message.sequence(), first, symbol);
        }
    }

    /** Hands on each run of neighbouring pilots. */
    private void readSection(long slot, long nanos) {
        SampleType type = message.type();
        boolean floating = type.kind() == SampleType.Kind.BLOCK_FLOAT;
        int runStart = 0;
        int filled = 0;
        for (int block = 0; block < message.blocks(); block++) {
            int first = OranMessage.BLOCK_SUBCARRIERS * message.resourceBlock(block) - zero;
            if (!options.pilots().reaches(first)) {
                continue;
            }
            int at = message.blockAt(block);
            float step = floating
                    ? Math.scalb(OranMessage.BLOCK_FLOAT_STEP, message.octet(at++))
                    : Math.scalb(1f, 1 - type.bits());
            for (int within = 0; within < OranMessage.BLOCK_SUBCARRIERS; within++) {
                int pilot = options.pilots().pilotAt(first + within);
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

    /** Parses the held message with this index, and returns whether it has the direction that is being read. */
    private boolean select(int index) {
        DirectBuffer bytes = heldPacket(index);
        message.parse(bytes, bytes.capacity());
        return message.isDownlink() == downlink;
    }
}
