package org.stcs.replay.capture;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import org.stcs.estimator.Link;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.receiver.StreamFinding;
import org.stcs.receiver.ofdm.ByteOrderAdvice;
import org.stcs.receiver.ofdm.IqStatus;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.receiver.wire.StoredSamples;
import org.stcs.replay.file.BadInputException;

/** Demodulates a file of time-domain IQ into slots. Each user has a separate demodulator. */
public final class OfdmCapture implements Capture {
    /** With this link, each slot of a capture is one sample, so the slot indices reveal gaps in the samples. */
    public static final Link SAMPLE_BY_SAMPLE = CaptureRequest.placeholderLink(1, 1);

    private static final int BATCH = 512;

    private final class User {
        final StoredSamples stage = new StoredSamples(layout, link.conjugatesSamples());
        final float[] batch = new float[2 * BATCH];
        int held;
        long nextSample;

        void add(long index) {
            if (index != nextSample) {
                flush();
                stage.skip(index - nextSample);
            }
            batch[2 * held] = sample[0];
            batch[2 * held + 1] = sample[1];
            nextSample = index + 1;
            held++;
        }

        void flush() {
            stage.feed(batch, 0, held);
            held = 0;
        }
    }

    private final Capture samples;
    private final Link link;
    private final OfdmLayout layout;
    private final ByteOrderAdvice cure;
    private final float[] sample = new float[2];
    private final User[] users;
    private int user;
    private boolean ended;
    private boolean anySlot;

    /** {@code samples} must have been opened with {@link #SAMPLE_BY_SAMPLE}. */
    public OfdmCapture(Capture samples, Link link, OfdmLayout layout, ByteOrderAdvice cure) throws BadInputException {
        if (link.receiveAntennas() > 1) {
            throw new BadInputException(
                    samples.files().get(0),
                    "is taken for time-domain IQ, as the link has an ofdm section, but IQ is read for one receive"
                            + " antenna and the link has " + link.receiveAntennas());
        }
        this.samples = samples;
        this.link = link;
        this.layout = layout;
        this.cure = cure;
        users = new User[samples.users()];
        Arrays.setAll(users, ignored -> new User());
    }

    /** Returns the name of a datatype with its byte order reversed, as in {@code sc16_be} for {@code sc16}. */
    public static String inOtherByteOrder(String datatype) {
        String name = datatype.toLowerCase(Locale.ROOT).replace("cfile", "cf32");
        return name.replaceFirst("_[lb]e$", "") + (name.endsWith("_be") ? "_le" : "_be");
    }

    @Override
    public long next(float[] slot) throws IOException {
        while (!findWaitingSlot()) {
            if (ended) {
                return end();
            }
            feed();
        }
        anySlot = true;
        return users[user].stage.take(slot);
    }

    private boolean findWaitingSlot() {
        for (int tried = 0; tried < users.length; tried++) {
            user = (user + 1) % users.length;
            if (users[user].stage.hasSlot()) {
                return true;
            }
        }
        return false;
    }

    private void feed() throws IOException {
        for (int read = 0; read < BATCH * users.length && !ended; read++) {
            long index = samples.next(sample);
            ended = index == END;
            if (!ended) {
                users[samples.stream()].add(index);
            }
        }
        for (User each : users) {
            each.flush();
            if (ended) {
                each.stage.finish();
            }
        }
    }

    private long end() throws BadInputException {
        if (!anySlot) {
            throw new BadInputException(
                    files().get(0),
                    "was taken for time-domain IQ, as the link has an ofdm section, but no frame was found in its "
                            + samples.slotSpan().orElse(0) + " samples" + whyNoFrame());
        }
        return END;
    }

    private String whyNoFrame() {
        for (User each : users) {
            if (each.stage.status().knowsWhyNoFrame()) {
                Finding cause = each.stage.status().findings(cure).get(0);
                return " (" + cause.kind().label() + "): " + cause.sentence();
            }
        }
        return "; leave the section out if the file holds slots. Otherwise " + IqStatus.WHAT_TO_TRY;
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(samples.warnings());
        for (int stream = 0; stream < users.length && ended && anySlot; stream++) {
            IqStatus status = users[stream].stage.status();
            if (!status.foundAnyFrame() && !status.knowsWhyNoFrame()) {
                warnings.add(files().get(0) + ": no preamble in stream " + stream + ", and " + IqStatus.WHAT_TO_TRY);
            }
        }
        long losses = Arrays.stream(users)
                .mapToLong(each -> each.stage.timingLosses())
                .sum();
        if (losses > 0) {
            warnings.add(files().get(0)
                    + ": times that a preamble was not where it was due, so that the search began again: " + losses);
        }
        return warnings;
    }

    @Override
    public List<StreamFinding> findings() {
        List<StreamFinding> findings = new ArrayList<>();
        for (int stream = 0; stream < users.length; stream++) {
            for (Finding finding : users[stream].stage.status().findings(cure)) {
                findings.add(new StreamFinding(stream, finding));
            }
        }
        return findings;
    }

    @Override
    public void rewind() throws IOException {
        samples.rewind();
        Arrays.setAll(users, ignored -> new User());
        user = 0;
        ended = false;
    }

    @Override
    public String format() {
        return "time-domain IQ in " + samples.format();
    }

    @Override
    public Link link() {
        return link;
    }

    @Override
    public OptionalLong slotSpan() {
        return OptionalLong.empty();
    }

    @Override
    public int users() {
        return users.length;
    }

    @Override
    public int stream() {
        return user;
    }

    @Override
    public List<String> contents() {
        return samples.contents();
    }

    @Override
    public double progress() {
        return samples.progress();
    }

    @Override
    public List<Path> files() {
        return samples.files();
    }

    @Override
    public void close() throws IOException {
        samples.close();
    }
}
