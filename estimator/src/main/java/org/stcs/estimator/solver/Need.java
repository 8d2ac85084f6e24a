package org.stcs.estimator.solver;

import java.util.function.Predicate;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.link.Scrambling;

/** Something that an algorithm needs of a link. */
public enum Need {
    COMMON_PILOTS(
            "the same pilots on all subcarriers",
            link -> !Scrambling.removedFrom(link).pilots().differsBySubcarrier()),
    DFT_PILOTS("DFT-RP pilots", LinkModel::hasDftPilots),
    ONE_POLARISATION("one polarisation", link -> link.array().polarisations() == 1),
    ONE_RECEIVE_ANTENNA("one receive antenna", link -> link.receivers() == 1),
    EIGHT_ANTENNAS("at least 8 antennas", link -> link.antennas() >= 8),
    /** A calibration would cost DFT-RP's Gram matrix its simple form. */
    PLAIN_DFT_PILOTS(
            "an array without a calibration, where pilots are DFT-RP",
            link -> !link.hasDftPilots() || link.array().calibration().isEmpty());

    private final String text;

    @SuppressWarnings("ImmutableEnumChecker") // The tests hold no state.
    private final Predicate<LinkModel> test;

    Need(String text, Predicate<LinkModel> test) {
        this.text = text;
        this.test = test;
    }

    public boolean isMetBy(LinkModel link) {
        return test.test(link);
    }

    /** It follows "needs" in a message. */
    public String text() {
        return text;
    }
}
