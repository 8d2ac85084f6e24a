package org.stcs.tools.command;

import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.wire.codec.PilotPositions;

/**
 * Keeps links with an {@code ofdm} section working with every algorithm. The section gives the link its pilots' real
 * positions, which some algorithms refuse, but release 1.0 ran them all as if the pilots were evenly spaced.
 */
final class EvenPilots {
    private EvenPilots() {}

    /** The link itself, unless only its positions keep the algorithm from it. Then they are left out, with a warning. */
    static Link ifNeeded(Link link, EstimatorSettings settings, Subcommand command) {
        if (takes(settings, link) || link.model().subcarriers().hasOwnOutputs()) {
            return link;
        }
        Link even = PilotPositions.removedFrom(link);
        if (!takes(settings, even)) {
            return link;
        }
        command.log("warning: " + settings.algorithm() + " takes the pilots of the ofdm section as evenly spaced and in"
                + " order, which they are not; stcs-ds uses their real positions");
        return even;
    }

    private static boolean takes(EstimatorSettings settings, Link link) {
        try {
            settings.checkedFor(link);
            return true;
        } catch (IllegalArgumentException refused) {
            return false;
        }
    }
}
