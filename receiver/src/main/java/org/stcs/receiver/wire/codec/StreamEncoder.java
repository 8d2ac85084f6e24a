package org.stcs.receiver.wire.codec;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.ofdm.Modulator;
import org.stcs.receiver.ofdm.OfdmLayout;

/**
 * The base of the encoders for formats that carry a plain stream of values. The stream is slots back to back or, on an
 * OFDM link, their frames in the time domain. It is cut at every multiple of one size, and where it has a gap.
 */
public abstract class StreamEncoder implements Encoder {
    private static final float[] SILENCE = new float[4096];

    protected final PacketWriter packet = new PacketWriter();

    private final int trainingLength;
    private final @Nullable OfdmLayout ofdm;
    private final @Nullable Modulator modulator;
    private final float[] waiting;
    private int stream;
    private long start;
    private int filled;
    private int slots;

    protected StreamEncoder(WireSetup setup, int valuesPerDatagram) {
        trainingLength = setup.link().trainingLength();
        ofdm = setup.ofdm();
        modulator = ofdm == null ? null : new Modulator(ofdm, setup.link().conjugatesSamples());
        waiting = new float[valuesPerDatagram];
    }

    /** Sends the first {@code count} values, which lie at this position in the stream. */
    protected abstract void send(int id, long position, float[] values, int count, int slotsEnded) throws IOException;

    @Override
    public void put(int id, long slot, float[] samples) throws IOException {
        if (id != stream) {
            cut();
            stream = id;
        }
        if (ofdm == null || modulator == null) {
            write(slot * samples.length, samples, samples.length, 1);
        } else {
            modulate(ofdm, modulator, slot, samples);
        }
    }

    @Override
    public long clippedValues() {
        return packet.clippedValues();
    }

    /** Sends the buffered values, even if they do not fill a datagram. */
    protected final void cut() throws IOException {
        if (filled > 0) {
            send(stream, start, waiting, filled, slots);
        }
        filled = 0;
        slots = 0;
    }

    /**
     * Writes a slot's OFDM symbol and the idle symbols after it. A block's first slot is preceded by the preamble, at
     * that slot's power.
     */
    private void modulate(OfdmLayout layout, Modulator symbols, long slot, float[] samples) throws IOException {
        long frame = 2 * (slot / trainingLength) * layout.frameSamples();
        int row = (int) (slot % trainingLength);
        int symbol = layout.trainingSymbols().get(row);
        if (row == 0) {
            for (int index = 0; index < layout.preambleSymbols(); index++) {
                float[] values = symbols.preambleSymbol(index, amplitude(samples));
                write(frame + 2L * layout.symbolStart(index), values, 2 * symbols.samples(index), 0);
            }
            idle(frame + 2L * layout.symbolStart(layout.preambleSymbols()), frame + 2L * layout.symbolStart(symbol));
        }
        write(frame + 2L * layout.symbolStart(symbol), symbols.symbol(symbol, samples), 2 * symbols.samples(symbol), 1);
        int next = row + 1 < trainingLength ? layout.trainingSymbols().get(row + 1) : layout.frameSymbols();
        idle(frame + 2L * layout.symbolStart(symbol + 1), frame + 2L * layout.symbolStart(next));
    }

    private static float amplitude(float[] samples) {
        double energy = 0;
        for (float value : samples) {
            energy += (double) value * value;
        }
        return (float) Math.sqrt(2 * energy / samples.length);
    }

    private void idle(long from, long to) throws IOException {
        for (long position = from; position < to; position += SILENCE.length) {
            write(position, SILENCE, (int) Math.min(to - position, SILENCE.length), 0);
        }
    }

    private void write(long position, float[] values, int count, int slotsEnded) throws IOException {
        if (position != start + filled) {
            cut();
        }
        for (int done = 0; done < count; ) {
            start = position + done - filled;
            int room = waiting.length - Math.floorMod(position + done, waiting.length);
            int piece = Math.min(count - done, room);
            System.arraycopy(values, done, waiting, filled, piece);
            filled += piece;
            done += piece;
            slots += done == count ? slotsEnded : 0;
            if (piece == room) {
                cut();
            }
        }
    }
}
