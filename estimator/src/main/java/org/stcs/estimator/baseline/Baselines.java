package org.stcs.estimator.baseline;

import java.util.List;
import org.stcs.estimator.solver.Algorithm;

/** The list of baselines. */
public final class Baselines {
    public static final List<Algorithm> ALL = List.of(new Algorithm("ls", 1, LeastSquares::new));

    private Baselines() {}
}
