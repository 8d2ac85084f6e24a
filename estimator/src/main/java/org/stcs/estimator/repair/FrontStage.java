package org.stcs.estimator.repair;

import java.util.Optional;
import org.stcs.estimator.front.Descrambler;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.link.Scrambling;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;

/** Builds the stages that every block passes before any algorithm: the clipping meter, descrambling and repair. */
public final class FrontStage {
    private FrontStage() {}

    /** The setup is for the link without its scrambling. */
    public static Solver around(LinkModel link, Setup setup, Solver solver) {
        Solver repairer = new Repairer(setup, solver);
        Optional<Scrambling> scrambling = Scrambling.of(link);
        return new ClipMeter(
                link.slotSize(),
                scrambling.isPresent() ? new Descrambler(setup, scrambling.get(), repairer) : repairer);
    }
}
