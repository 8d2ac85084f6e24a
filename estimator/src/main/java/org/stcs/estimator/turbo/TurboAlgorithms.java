package org.stcs.estimator.turbo;

import java.util.List;
import org.stcs.estimator.solver.Algorithm;

/** The algorithms that run on the turbo loop. */
public final class TurboAlgorithms {
    public static final Algorithm STCS_DS = new Algorithm("stcs-ds", 20, TurboSolver::new);

    public static final List<Algorithm> ALL = List.of(STCS_DS);

    private TurboAlgorithms() {}
}
