package org.stcs.replay.array;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.stcs.estimator.Link;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.ReadOptions;

/** Observations in an array. The first slot is slot 0. */
public final class ArrayCapture implements Capture {
    private final ArrayFile source;
    private final Link link;
    private final Reading reading;
    private final ArrayView view;
    private final int users;
    private final long slots;

    /** Slots read, of all users together. */
    private long read;

    public ArrayCapture(ArrayFile source, Link link, ReadOptions options) throws IOException {
        this.source = source;
        this.link = link;
        reading = source.choose(Content.OBSERVATIONS, link, options);
        view = reading.load();
        users = reading.users();
        slots = reading.values() / link.subcarriers();
    }

    @Override
    public long next(float[] slot) throws IOException {
        if (read == slots * users) {
            return END;
        }
        view.read(read * link.subcarriers(), slot, link.subcarriers());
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
        return source.format() + ", " + reading.description();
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
        return source.warnings();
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
