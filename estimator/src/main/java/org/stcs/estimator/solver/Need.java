package org.stcs.estimator.solver;

import java.util.function.Predicate;
import org.stcs.estimator.link.Limits;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.link.Scrambling;

/** Something that an algorithm needs of a link. */
public enum Need {
    COMMON_PILOTS(
            "the same pilots on all subcarriers",
            link -> !Scrambling.removedFrom(link).pilots().differsBySubcarrier()),
    /** The patterns of all symbols are kept, and seeded pilots can have more of them than a pilot matrix may. */
    STORABLE_PILOTS(
            "at most " + Limits.MAX_VALUES + " pilot values in a block",
            link -> (long) link.trainingLength()
                            * link.antennas()
                            * (link.pilots().differsBySubcarrier()
                                    ? link.subcarriers().count()
                                    : 1)
                    <= Limits.MAX_VALUES),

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
