package org.stcs.receiver.messaging;

import java.util.stream.IntStream;
import org.stcs.estimator.Link;

/**
 * The sizes of a link, as far as its messages tell them.
 *
 * @param subcarriers the output subcarriers
 * @param receiveAxis R, or 0 if the link has no axis for receive antennas
 */
public record Shape(int antennas, int subcarriers, int trainingLength, int receiveAxis) {
    private static final int VERSION_1_MIN_ANTENNAS = 8;
    private static final int VERSION_1_MAX_SUBCARRIERS = 4096;

    static Shape of(Link link) {
        return new Shape(
                link.antennas(),
                link.outputs(),
                link.trainingLength(),
                link.hasReceiveAxis() ? link.receiveAntennas() : 0);
    }

    /** The number of rows of N values that a message of this kind has in all. Weights have no receive antennas. */
    int rows(int kind) {
        return subcarriers * (kind == Message.WEIGHTS ? 1 : Math.max(receiveAxis, 1));
    }

    /** The oldest format version that can carry such a message. */
    int version(int kind) {
        return hasVersion1Sizes() && rows(kind) == subcarriers ? 1 : 2;
    }

    private boolean hasVersion1Sizes() {
        return antennas >= VERSION_1_MIN_ANTENNAS
                && trainingLength <= antennas
                && subcarriers <= VERSION_1_MAX_SUBCARRIERS;
    }

    /** The shape of the same link's weights. */
    Shape withoutReceiveAxis() {
        return new Shape(antennas, subcarriers, trainingLength, 0);
    }

    /**
     * A link whose estimates have this shape. Its pilots are arbitrary, and have unit power.
     *
     * @throws IllegalArgumentException if no link has these sizes
     */
    public Link placeholderLink() {
        if (hasVersion1Sizes() && receiveAxis == 0) {
            return Link.seeded(antennas, subcarriers, trainingLength, 0);
        }
        // Use one pilot subcarrier, so that the limits on pilots cannot refuse a size that is valid for outputs.
        Link link = (trainingLength <= antennas
                        ? Link.seeded(antennas, 1, trainingLength, 0)
                        : Link.designed("antennas", antennas, 1, trainingLength, 0))
                .withOutputSubcarriers(IntStream.range(0, subcarriers).toArray());
        return receiveAxis == 0 ? link : link.withReceiveAntennas(receiveAxis);
    }
}
