package org.stcs.replay.capture;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.replay.file.BadInputException;

/**
 * How to open a trace.
 *
 * @param link takes the place of one that the trace carries
 * @param ofdm that of the same link file. With it, samples that show no shape are time-domain IQ.
 * @param positionsFromOfdm whether the positions of the link's subcarriers are only those of that section
 * @param linkOptional whether a trace with no link at all is still to be read. See {@link Capture#hasLink}.
 */
public record CaptureRequest(
        @Nullable Link link,
        @Nullable OfdmLayout ofdm,
        boolean positionsFromOfdm,
        boolean linkOptional,
        ReadOptions arrays,
        PacketOptions packets) {
    /** For a link whose positions are its own. */
    public CaptureRequest(
            @Nullable Link link,
            @Nullable OfdmLayout ofdm,
            boolean linkOptional,
            ReadOptions arrays,
            PacketOptions packets) {
        this(link, ofdm, false, linkOptional, arrays, packets);
    }

    public static CaptureRequest of(@Nullable Link link) {
        return new CaptureRequest(link, null, false, ReadOptions.NONE, PacketOptions.NONE);
    }

    /** For a trace that carries no link. */
    public void checkLink(Path path, String what) throws BadInputException {
        if (link == null && !linkOptional) {
            throw new BadInputException(path, what + " does not say what its link is; give --link FILE");
        }
    }

    /** A link that is good for reading a trace of this shape and for nothing else. A size that none can have becomes 1. */
    public static Link standIn(long rows, long subcarriers) {
        int largest = 4096;
        return Link.seeded(
                largest,
                subcarriers >= 1 && subcarriers <= largest ? (int) subcarriers : 1,
                rows >= 1 && rows <= largest ? (int) rows : 1,
                0);
    }
}
