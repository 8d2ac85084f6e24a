package org.stcs.replay.sigmf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.stcs.estimator.Link;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.file.InputFile;

/** The slots of a SigMF dataset. Slot 0 begins at the first segment, and a slot with any lost sample is left out. */
final class SigmfCapture implements Capture {
    private final SigmfMetadata metadata;
    private final InputFile dataset;
    private final Link link;
    private final List<SampleRun> runs;
    private final List<Path> files;
    private final List<String> warnings;
    private final long slotSpan;
    private final boolean linkKnown;
    private final int users;
    private final boolean interleavedAntennas;

    /** One slot of each user, as stored: shape (R P, users), or (P, R) with interleaved antennas. */
    private final float[] everyUser;

    private int user;
    private int run;
    private long nextSlot;

    SigmfCapture(Recording recording, Link link, ChannelUse use, boolean linkKnown) throws IOException {
        metadata = recording.metadata;
        dataset = recording.dataset;
        this.linkKnown = linkKnown;
        this.link = link;
        users = use == ChannelUse.USERS ? metadata.channels : 1;
        interleavedAntennas = use == ChannelUse.RECEIVE_ANTENNAS;
        everyUser = new float[2 * link.slotSize() * users];
        user = users - 1;
        runs = recording.runs;
        files = recording.files();
        long values = runs.isEmpty() ? 0 : runs.get(runs.size() - 1).end() / users;
        slotSpan = values / link.slotSize();
        warnings = new ArrayList<>(recording.warnings);
        if (values % link.slotSize() != 0) {
            warnings.add(dataset.path() + ": is cut short, or is not of this link: its last " + values % link.slotSize()
                    + " values are not a whole slot, and were left out");
        }
        recording.checkSum();
    }

    @Override
    public long next(float[] slot) throws IOException {
        if (user == users - 1 && !readEveryUser()) {
            return END;
        }
        user = (user + 1) % users;
        for (int at = 0; at < slot.length; at += 2) {
            int stored = 2 * storedPlace(at / 2);
            slot[at] = everyUser[stored];
            slot[at + 1] = everyUser[stored + 1];
        }
        return nextSlot - 1;
    }

    private int storedPlace(int value) {
        return interleavedAntennas
                ? value % link.subcarriers() * link.receiveAntennas() + value / link.subcarriers()
                : value * users + user;
    }

    private boolean readEveryUser() throws IOException {
        int size = everyUser.length / 2;
        int filled = 0;
        while (filled < size) {
            if (run == runs.size()) {
                return false;
            }
            SampleRun current = runs.get(run);
            long wanted = nextSlot * size + filled;
            if (wanted >= current.end()) {
                run++;
            } else if (wanted < current.start()) {
                nextSlot = (current.start() - 1) / size + 1;
                filled = 0;
            } else {
                int count = (int) Math.min(size - filled, current.end() - wanted);
                long position = current.position() + 2 * (wanted - current.start()) * metadata.format.bytes();
                metadata.format.read(dataset, position, everyUser, 2 * filled, 2 * count);
                filled += count;
            }
        }
        nextSlot++;
        return true;
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public boolean hasLink() {
        return linkKnown;
    }

    @Override
    public int users() {
        return users;
    }

    @Override
    public int stream() {
        return user;
    }

    @Override
    public Link link() {
        return link;
    }

    @Override
    public String format() {
        return "SigMF, " + metadata.datatype();
    }

    @Override
    public OptionalLong slotSpan() {
        return OptionalLong.of(slotSpan);
    }

    @Override
    public double progress() {
        return (double) nextSlot / slotSpan;
    }

    @Override
    public void rewind() {
        run = 0;
        user = users - 1;
        nextSlot = 0;
    }

    @Override
    public List<Path> files() {
        return files;
    }

    @Override
    public void close() throws IOException {
        dataset.close();
    }
}
