package org.stcs.estimator.solver;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.stcs.estimator.link.LinkModel;

/**
 * A solver under the name that users know it by.
 *
 * @param usualIterations the most iterations for one block, unless the user says otherwise
 * @param needs what a link must offer for the algorithm to take it
 * @param servesWholeLink whether it sees to offsets, gaps, output subcarriers and the horizon by itself
 */
public record Algorithm(
        String name, int usualIterations, List<Need> needs, Function<Setup, Solver> factory, boolean servesWholeLink) {
    /** One that knows only frozen blocks on an even grid. */
    public Algorithm(String name, int usualIterations, List<Need> needs, Function<Setup, Solver> factory) {
        this(name, usualIterations, needs, factory, false);
    }

    /** The first need that the link does not meet. */
    public Optional<Need> unmetNeed(LinkModel link) {
        return needs.stream().filter(need -> !need.isMetBy(link)).findFirst();
    }
}
