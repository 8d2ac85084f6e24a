package org.stcs.estimator.turbo;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.stcs.estimator.solver.Algorithm;
import org.stcs.estimator.solver.Guide;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Variant;
import org.stcs.estimator.support.Structure;

/** The algorithms that run on the turbo loop. */
public final class TurboAlgorithms {
    public static final double USUAL_TOLERANCE = 0.003;

    private static final int USUAL_ITERATIONS = 20;

    public static final List<Algorithm> ALL = Arrays.stream(Structure.values())
            .map(structure ->
                    new Algorithm(nameOf(structure), USUAL_ITERATIONS, List.of(), setup -> newGuide(setup, structure)))
            .toList();

    public static final Algorithm STCS_DS = ALL.get(0);

    private TurboAlgorithms() {}

    public static Guide newGuide(Setup setup, Structure structure) {
        return new TurboSolver(setup, structure);
    }

    /** For a turbo loop that works for another algorithm, and so does not take the user's limits. */
    public static Setup usual(Setup setup) {
        return setup.withLimits(USUAL_ITERATIONS, USUAL_TOLERANCE, Variant.USUAL);
    }

    /** Empty for an algorithm that does not run on the turbo loop. */
    public static Optional<Structure> structureOf(String algorithm) {
        return Arrays.stream(Structure.values())
                .filter(structure -> nameOf(structure).equals(algorithm))
                .findFirst();
    }

    private static String nameOf(Structure structure) {
        return switch (structure) {
            case DELAY -> "stcs-ds";
            case FREQUENCY -> "stcs-fs";
            case NONE -> "turbo-cs";
        };
    }
}
