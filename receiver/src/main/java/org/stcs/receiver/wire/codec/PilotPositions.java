package org.stcs.receiver.wire.codec;

import java.util.List;
import java.util.stream.IntStream;
import org.stcs.estimator.Link;

/**
 * The subcarriers from which a front end takes a slot's values, in the slot's order.
 *
 * @param source the option or key that gives the positions, for error messages
 */
public record PilotPositions(String source, List<Integer> subcarriers) {
    /** The link, with its subcarriers back at {@code 0..P-1}. */
    public static Link removedFrom(Link link) {
        return link.renumbered(IntStream.range(0, link.subcarriers()).toArray());
    }

    /** Whether the subcarriers are evenly spaced, as a link without positions assumes. */
    public boolean isEven() {
        return IntStream.range(1, subcarriers.size()).allMatch(pilot -> offset(pilot) == pilot * offset(1));
    }

    public Link applyTo(Link link) {
        return link.renumbered(subcarriers.stream().mapToInt(Integer::intValue).toArray());
    }

    /** Checks that the link's positions are these, up to an offset and a positive scale. */
    public void checkAgreesWith(Link link) {
        int[] stated = link.subcarrierPositions();
        for (int pilot = 1; pilot < stated.length; pilot++) {
            long first = (long) stated[1] - stated[0];
            if ((first > 0) != (offset(1) > 0)
                    || ((long) stated[pilot] - stated[0]) * offset(1) != offset(pilot) * first) {
                throw new IllegalArgumentException("subcarrier_positions has " + stated[pilot - 1] + " and then "
                        + stated[pilot] + " where " + source + " has " + subcarriers.get(pilot - 1) + " and then "
                        + subcarriers.get(pilot) + ", so they contradict each other; leave one out");
            }
        }
    }

    private long offset(int pilot) {
        return (long) subcarriers.get(pilot) - subcarriers.get(0);
    }
}
