package org.stcs.estimator;

import org.stcs.estimator.link.PilotDesign;
import org.stcs.estimator.link.PilotSource;
import org.stcs.estimator.link.PilotTable;
import org.stcs.estimator.link.SeededPilots;
import org.stcs.estimator.link.Subcarriers;

/** A link in one line, for messages. It names only what departs from the defaults. */
final class LinkText {
    private LinkText() {}

    static String of(Link link) {
        return array(link) + ", " + subcarriers(link) + ", " + link.trainingLength() + " slots a block, " + pilots(link)
                + (link.pilotsPerSubcarrier() ? ", differing by subcarrier" : "")
                + (link.receiveAntennas() > 1 ? ", " + link.receiveAntennas() + " receive antennas" : "")
                + corrections(link);
    }

    private static String corrections(Link link) {
        return (link.conjugatesPilots() ? ", pilots conjugated" : "")
                + (link.conjugatesSamples() ? ", samples conjugated" : "")
                + (link.slotOffset() == 0 ? "" : ", slot offset " + link.slotOffset());
    }

    private static String array(Link link) {
        return link.antennas() + (link.calibration().isPresent() ? " calibrated" : "") + " antennas"
                + (link.arrayRows() == 1 ? "" : " as " + link.arrayRows() + " x " + link.arrayColumns())
                + (link.polarisations() == 1 ? "" : " in 2 polarisations");
    }

    private static String subcarriers(Link link) {
        Subcarriers subcarriers = link.model().subcarriers();
        return link.subcarriers() + (subcarriers.isEven() ? "" : " uneven") + " subcarriers"
                + (subcarriers.unusedCount() == 0 ? "" : " (" + subcarriers.unusedCount() + " unused)")
                + (subcarriers.hasOwnOutputs() ? " with estimates on " + link.outputs() : "");
    }

    private static String pilots(Link link) {
        PilotSource pilots = link.model().pilots();
        if (pilots instanceof SeededPilots seeded) {
            PilotDesign design = seeded.design();
            return (design == null ? "" : "pilot design " + design.name() + ", ") + "pilot seed "
                    + Long.toUnsignedString(seeded.seed()) + (seeded.hopping() ? ", hopping" : "");
        }
        if (pilots instanceof PilotTable table) {
            return table.patterns() == 1 ? "a pilot matrix" : table.patterns() + " pilot matrices";
        }
        return "explicit pilots";
    }
}
