package org.stcs.estimator.solver;

import java.util.function.Function;

/**
 * A solver under the name that users know it by.
 *
 * @param usualIterations the most iterations for one block, unless the user says otherwise
 */
public record Algorithm(String name, int usualIterations, Function<Setup, Solver> factory) {}
