package org.stcs.replay.array;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import org.stcs.estimator.Link;
import org.stcs.receiver.ofdm.ByteOrderAdvice;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.replay.capture.Axis;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.CaptureRequest;
import org.stcs.replay.capture.OfdmCapture;

/** Observations in an array. The first slot is slot 0. */
public final class ArrayCapture implements Capture {
    private final ArrayFile source;
    private final CaptureRequest request;
    private final Link link;
    private final AxisMapping mapping;
    private final ArrayView view;
    private final int users;
    private final long slots;

    /** The number of slots read, summed over all users. */
    private long read;

    public static Capture open(ArrayFile file, CaptureRequest request) throws IOException {
        Link link = request.link();
        OfdmLayout ofdm = request.ofdm();
        if (link == null) {
            AxisMapping mapping = file.guess(request.arrays());
            return new ArrayCapture(file, request, mapping, ArrayFile.placeholderLink(mapping));
        }
        AxisMapping mapping =
                (ofdm == null ? file : file.unsized()).choose(Content.OBSERVATIONS, link, request.arrays());
        return ofdm != null && mapping.has(Axis.SAMPLES)
                ? new OfdmCapture(
                        new ArrayCapture(file, request, mapping, OfdmCapture.SAMPLE_BY_SAMPLE),
                        link,
                        ofdm,
                        byteOrderCure(mapping, request))
                : new ArrayCapture(file, request, mapping, link);
    }

    /** Only a raw file's byte order can be set by an option. Every other format states its own. */
    private static ByteOrderAdvice byteOrderCure(AxisMapping mapping, CaptureRequest request) {
        String type = mapping.variable().type().toLowerCase(Locale.ROOT);
        if (!type.matches("cfile|(c[fisu]|[fs]c)\\d+(_[lb]e)?")) {
            return ByteOrderAdvice.byAdvice("save the file again, from samples read in the other byte order");
        }
        return ByteOrderAdvice.byOption(request.arrays().datatypeOption() + " " + OfdmCapture.inOtherByteOrder(type));
    }

    private ArrayCapture(ArrayFile source, CaptureRequest request, AxisMapping mapping, Link link) throws IOException {
        this.source = source;
        this.request = request;
        this.mapping = mapping;
        this.link = link;
        view = mapping.load();
        users = mapping.users();
        slots = mapping.values() / link.slotSize();
    }

    @Override
    public long next(float[] slot) throws IOException {
        if (read == slots * users) {
            return END;
        }
        view.read(read * link.slotSize(), slot, link.slotSize());
        return read++ / users;
    }

    @Override
    public int users() {
        return users;
    }

    @Override
    public int stream() {
        return (int) ((read + users - 1) % users);
    }

    @Override
    public Link link() {
        return link;
    }

    @Override
    public String format() {
        return source.format() + ", " + mapping.description();
    }

    @Override
    public OptionalLong slotSpan() {
        return OptionalLong.of(slots);
    }

    @Override
    public double progress() {
        return (double) read / (double) (slots * users);
    }

    @Override
    public void rewind() {
        read = 0;
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(source.warnings(request.arrays()));
        long rest = mapping.values() % link.slotSize();
        if (rest != 0) {
            warnings.add(source.file().path() + ": is cut short, or is not of this link: its last " + rest
                    + " values are not a whole slot, and were left out");
        }
        return warnings;
    }

    @Override
    public boolean hasLink() {
        return request.link() != null;
    }

    @Override
    public List<String> contents() {
        return source.variables().stream().map(Variable::summary).toList();
    }

    @Override
    public List<Path> files() {
        return List.of(source.file().path());
    }

    @Override
    public void close() throws IOException {
        source.file().close();
    }
}
