package org.stcs.replay.capture;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.replay.file.BadInputException;

/**
 * How to open a trace.
 *
 * @param link overrides the link that the trace carries
 * @param ofdm the link file's {@code ofdm} section. If it is present, flat samples are time-domain IQ.
 * @param positionsFromOfdm whether the link's subcarrier positions were derived from that section
 * @param linkOptional whether to read a trace even if no link is known. See {@link Capture#hasLink}.
 */
public record CaptureRequest(
        @Nullable Link link,
        @Nullable OfdmLayout ofdm,
        boolean positionsFromOfdm,
        boolean linkOptional,
        ReadOptions arrays,
        PacketOptions packets) {
    /** Creates a request for a link whose subcarrier positions do not come from the {@code ofdm} section. */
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

    /** Refuses a trace that carries no link, unless a link was given or is optional. */
    public void checkLink(Path path, String what) throws BadInputException {
        if (link == null && !linkOptional) {
            throw new BadInputException(path, what + " does not say what its link is; give --link FILE");
        }
    }

    /**
     * Returns a link that serves only to read a trace of this shape. A size outside the range of real links is replaced
     * by 1.
     */
    public static Link placeholderLink(long rows, long subcarriers) {
        int largest = 4096;
        return Link.seeded(
                largest,
                subcarriers >= 1 && subcarriers <= largest ? (int) subcarriers : 1,
                rows >= 1 && rows <= largest ? (int) rows : 1,
                0);
    }
}
