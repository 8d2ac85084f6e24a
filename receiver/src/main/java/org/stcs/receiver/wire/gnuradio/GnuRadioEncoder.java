package org.stcs.receiver.wire.gnuradio;

import java.io.IOException;
import org.stcs.receiver.wire.codec.SampleType;
import org.stcs.receiver.wire.codec.StreamEncoder;
import org.stcs.receiver.wire.codec.WireSetup;

/**
 * Writes datagrams as GNU Radio's UDP Sink does. A counter can place only full datagrams and a short last one, so a
 * datagram with a gap in it is not sent.
 */
final class GnuRadioEncoder extends StreamEncoder {

    private final int headerBytes;
    private final SampleType type;
    private final int usualCount;
    private final Output output;
    private boolean finishing;
    private boolean started;
    private int onlyStream;

    private GnuRadioEncoder(WireSetup setup, int headerBytes, SampleType type, int usualCount, Output output) {
        super(setup, usualCount);
        this.headerBytes = headerBytes;
        this.type = type;
        this.usualCount = usualCount;
        this.output = output;
    }

    static GnuRadioEncoder of(WireSetup setup, int headerBytes, SampleType type, Output output) {
        int samples = setup.samplesPerDatagram(headerBytes, 2 * type.bits());
        return new GnuRadioEncoder(setup, headerBytes, type, 2 * samples, output);
    }

    @Override
    public void put(int stream, long slot, float[] samples) throws IOException {
        if (started && stream != onlyStream) {
            throw new IllegalArgumentException("--format gnuradio carries one stream; choose one with --stream");
        }
        started = true;
        onlyStream = stream;
        super.put(stream, slot, samples);
    }

    @Override
    public void finish() throws IOException {
        finishing = true;
        cut();
    }

    @Override
    protected void send(int id, long position, float[] values, int count, int slotsEnded) throws IOException {
        if (position % usualCount != 0 || (count < usualCount && !finishing)) {
            return;
        }
        packet.begin();
        if (headerBytes > 0) {
            packet.field64(Long.reverseBytes(position / usualCount + 1));
        }
        if (headerBytes == GnuRadioFormat.SIZED_BYTES) {
            packet.field64(Long.reverseBytes(headerBytes + count * type.bits() / Byte.SIZE));
        }
        for (int i = 0; i < count; i++) {
            packet.value(type, values[i], true);
        }
        output.send(packet.finish(), slotsEnded);
    }
}
