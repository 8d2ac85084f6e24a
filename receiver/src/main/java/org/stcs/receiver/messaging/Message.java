package org.stcs.receiver.messaging;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.Link;
import org.stcs.receiver.Publication;
import org.stcs.receiver.precoding.Round;
import org.stcs.receiver.precoding.User;

/**
 * The published message, as a flyweight over its own bytes. Little endian.
 *
 * <pre>
 *   0      4         5      6   8      12       16          24         32      40         48          56      64     72
 *   | STCM | version | kind | M | CRC  | stream | publisher | sequence | block | received | published | noise | NMSE |
 *   72  74  76      78      80     82           84      85      86        88      96       104
 *   | N | P | first | count | rows | iterations | flags | users | horizon | round | offset |
 *   104 106    108          112          116    128
 *   | R | zero | wide first | wide count | zero | count x N x (I, Q)
 * </pre>
 *
 * <p>A message holds {@code count} rows of N values from {@code first} on, so that a channel of any size can go in
 * parts. An estimate has R P rows, and weights have P. Version 2 counts them in the wide fields, and version 1 in the
 * narrow ones.
 */
public final class Message {
    public static final int HEADER_BYTES = 128;

    /** The longest message that Aeron carries with a term length of 1m. */
    static final int MAX_BYTES = 128 << 10;

    static final int ESTIMATE = 0;
    static final int WEIGHTS = 1;
    static final int END = 2;

    private static final int MAGIC = 'S' | 'T' << 8 | 'C' << 16 | 'M' << 24;
    private static final int NEWEST_VERSION = 2;
    private static final int VERSION = 4;
    private static final int KIND = 5;
    private static final int TRAINING_LENGTH = 6;
    private static final int STREAM = 12;
    private static final int PUBLISHER = 16;
    private static final int SEQUENCE = 24;
    private static final int BLOCK = 32;
    private static final int RECEIVED = 40;
    private static final int PUBLISHED = 48;
    private static final int NOISE = 56;
    private static final int NMSE = 64;
    private static final int ANTENNAS = 72;
    private static final int SUBCARRIERS = 74;
    private static final int FIRST = 76;
    private static final int COUNT = 78;
    private static final int ROWS = 80;
    private static final int ITERATIONS = 82;
    private static final int FLAGS = 84;
    private static final int USERS = 85;
    private static final int HORIZON = 86;
    private static final int ROUND = 88;
    private static final int CARRIER_OFFSET = 96;
    private static final int RECEIVE_AXIS = 104;
    private static final int WIDE_FIRST = 108;
    private static final int WIDE_COUNT = 112;
    private static final int RELIABLE = 1;
    private static final int WARM = 2;

    // Masks for the IEEE 754 fields of two floats packed in one long.
    private static final long SIGNS = 0x80000000_80000000L;
    private static final long EXPONENTS = 0x7F800000_7F800000L;
    private static final long EXPONENT_ONES = 0x00800000_00800000L;

    private final byte[] array;
    private final ByteBuffer bytes;
    private final FloatBuffer samples;
    private final UnsafeBuffer buffer;
    private final Checksum checksum = new Checksum();
    private final EpochOffset epoch = new EpochOffset();

    Message(int capacity) {
        array = new byte[capacity];
        bytes = ByteBuffer.wrap(array).order(ByteOrder.LITTLE_ENDIAN);
        samples = bytes.slice(HEADER_BYTES, capacity - HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        buffer = new UnsafeBuffer(array);
    }

    /** Makes a message large enough for a link's whole estimate. */
    public static Message whole(Link link) {
        return new Message(HEADER_BYTES + 2 * Float.BYTES * link.channelSize());
    }

    static int rowBytes(int antennas) {
        return 2 * Float.BYTES * antennas;
    }

    void begin(int kind, long publisher, long sequence, Shape shape) {
        Arrays.fill(array, 0, HEADER_BYTES, (byte) 0);
        bytes.putInt(0, MAGIC)
                .put(VERSION, (byte) shape.version(kind))
                .put(KIND, (byte) kind)
                .putChar(TRAINING_LENGTH, (char) shape.trainingLength())
                .putLong(PUBLISHER, publisher)
                .putLong(SEQUENCE, sequence)
                .putChar(ANTENNAS, (char) shape.antennas())
                .putChar(SUBCARRIERS, (char) shape.subcarriers())
                .putChar(RECEIVE_AXIS, (char) shape.receiveAxis());
    }

    /**
     * The noise variance is divided by the pilot power, so that a subscriber can precode without knowing the pilots.
     */
    void describe(Publication publication, double pilotPower) {
        Estimate estimate = publication.estimate();
        putOrigin(publication.stream(), estimate.block(), publication.receivedNanos(), publication.publishedNanos());
        bytes.putDouble(NOISE, estimate.noiseVariance() / pilotPower)
                .putDouble(NMSE, estimate.predictedNmseDb())
                .putDouble(CARRIER_OFFSET, estimate.carrierOffset())
                .putChar(HORIZON, (char) estimate.horizon())
                .putChar(ROWS, (char) estimate.rowsUsed())
                .putChar(ITERATIONS, (char) estimate.iterations())
                .put(FLAGS, (byte) ((estimate.isReliable() ? RELIABLE : 0) | (estimate.warmStarted() ? WARM : 0)));
    }

    void describe(Round round, User user) {
        putOrigin(user.stream, user.block, user.receivedNanos, System.nanoTime());
        bytes.putDouble(NOISE, user.noiseVariance)
                .putDouble(NMSE, user.predictedNmseDb)
                .putChar(HORIZON, (char) user.horizon)
                .putChar(ROWS, (char) user.rowsUsed)
                .put(FLAGS, (byte) (user.reliable ? RELIABLE : 0))
                .put(USERS, (byte) round.served)
                .putLong(ROUND, round.number);
    }

    private void putOrigin(long stream, long block, long receivedNanos, long publishedNanos) {
        long toEpoch = epoch.nanos();
        bytes.putInt(STREAM, (int) stream)
                .putLong(BLOCK, block)
                .putLong(RECEIVED, receivedNanos + toEpoch)
                .putLong(PUBLISHED, publishedNanos + toEpoch);
    }

    /** Ends the message with these rows of {@code values}, and returns its length. */
    int seal(float[] values, int first, int count) {
        if (isWide()) {
            bytes.putInt(WIDE_FIRST, first).putInt(WIDE_COUNT, count);
        } else {
            bytes.putChar(FIRST, (char) first).putChar(COUNT, (char) count);
        }
        samples.put(0, values, 2 * antennas() * first, 2 * antennas() * count);
        bytes.putInt(Checksum.OFFSET, checksum.of(array, length()));
        return length();
    }

    /** Writes a channel or weights that came in parts as one message, under the header of their last part. */
    public void writeJoined(Message lastPart, float[] values, OutputStream out) throws IOException {
        System.arraycopy(lastPart.array, 0, array, 0, HEADER_BYTES);
        out.write(array, 0, seal(values, 0, (int) totalRows()));
    }

    DirectBuffer buffer() {
        return buffer;
    }

    /** What is wrong with a message that is refused. */
    enum Fault {
        MALFORMED,
        UNKNOWN_VERSION
    }

    /**
     * Copies a message in and checks the copy, since the publisher may be overwriting the buffer of a slow reader.
     * Returns null if the message is valid.
     */
    @Nullable
    Fault read(DirectBuffer source, int offset, int length) {
        source.getBytes(offset, array, 0, Math.min(length, array.length));
        if (length <= VERSION || bytes.getInt(0) != MAGIC) {
            return Fault.MALFORMED;
        }
        if (bytes.get(VERSION) < 1 || bytes.get(VERSION) > NEWEST_VERSION) {
            return Fault.UNKNOWN_VERSION;
        }
        boolean framed = length >= HEADER_BYTES
                && length <= array.length
                && length == HEADER_BYTES + (long) rowBytes(antennas()) * count();
        return framed && bytes.getInt(Checksum.OFFSET) == checksum.of(array, length()) && isInRange()
                ? null
                : Fault.MALFORMED;
    }

    private boolean isInRange() {
        return kind() <= END
                && (count() == 0) == (kind() == END)
                && first() >= 0
                && (long) first() + count() <= totalRows()
                && (isWide() || totalRows() == subcarriers())
                && (sequence() | bytes.getLong(BLOCK) | round()) >>> 62 == 0
                && bytes.getDouble(NOISE) >= 0
                && Double.isFinite(bytes.getDouble(NOISE) + bytes.getDouble(NMSE) + bytes.getDouble(CARRIER_OFFSET));
    }

    /** Puts the rows where they belong in {@code values}, and returns whether they are all finite. */
    boolean copySamples(float[] values) {
        int from = 2 * antennas() * first();
        int to = from + 2 * antennas() * count();
        samples.get(0, values, from, to - from);
        return isFinite(length());
    }

    /** Checks I and Q in one long. Adding one to an exponent carries into the sign bit only for NaN or infinity. */
    private boolean isFinite(int length) {
        long carries = 0;
        for (int at = HEADER_BYTES; at < length; at += Long.BYTES) {
            carries |= (bytes.getLong(at) & EXPONENTS) + EXPONENT_ONES;
        }
        return (carries & SIGNS) == 0;
    }

    /** Copies this header into a publication, converting the times to this process's clock. */
    void stamp(Publication publication) {
        long toEpoch = epoch.nanos();
        publication.stamp(
                Integer.toUnsignedLong(bytes.getInt(STREAM)),
                bytes.getLong(RECEIVED) - toEpoch,
                bytes.getLong(PUBLISHED) - toEpoch);
        Estimate estimate = publication.estimate();
        estimate.describe(
                bytes.getLong(BLOCK), bytes.getChar(ROWS), bytes.getChar(ITERATIONS), (bytes.get(FLAGS) & WARM) != 0);
        // The message carries the reliability flag but not its threshold, so set a threshold that reproduces the flag.
        estimate.flagAbove((bytes.get(FLAGS) & RELIABLE) != 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
        estimate.lookAhead(bytes.getChar(HORIZON));
        estimate.rate(bytes.getDouble(NOISE), bytes.getDouble(NMSE), bytes.getDouble(CARRIER_OFFSET));
    }

    private int length() {
        return HEADER_BYTES + rowBytes(antennas()) * count();
    }

    int kind() {
        return Byte.toUnsignedInt(bytes.get(KIND));
    }

    public boolean holdsWeights() {
        return kind() == WEIGHTS;
    }

    public long round() {
        return bytes.getLong(ROUND);
    }

    /** How many users the round has weights for. */
    public int users() {
        return Byte.toUnsignedInt(bytes.get(USERS));
    }

    long publisher() {
        return bytes.getLong(PUBLISHER);
    }

    long sequence() {
        return bytes.getLong(SEQUENCE);
    }

    private int antennas() {
        return bytes.getChar(ANTENNAS);
    }

    private int subcarriers() {
        return bytes.getChar(SUBCARRIERS);
    }

    private int receiveAxis() {
        return bytes.getChar(RECEIVE_AXIS);
    }

    /** The link's sizes as this message gives them. This method allocates. */
    Shape shape() {
        return new Shape(antennas(), subcarriers(), bytes.getChar(TRAINING_LENGTH), receiveAxis());
    }

    /** Whether N, P and R match. M may differ, since no array's size depends on it. */
    boolean fits(Shape shape) {
        return antennas() == shape.antennas()
                && subcarriers() == shape.subcarriers()
                && receiveAxis() == shape.receiveAxis();
    }

    /** The number of rows in all the parts together. */
    long totalRows() {
        return (long) subcarriers() * (holdsWeights() ? 1 : Math.max(receiveAxis(), 1));
    }

    private boolean isWide() {
        return bytes.get(VERSION) > 1;
    }

    int first() {
        return isWide() ? bytes.getInt(WIDE_FIRST) : bytes.getChar(FIRST);
    }

    int count() {
        return isWide() ? bytes.getInt(WIDE_COUNT) : bytes.getChar(COUNT);
    }
}
