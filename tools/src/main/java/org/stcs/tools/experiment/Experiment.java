package org.stcs.tools.experiment;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.stcs.estimator.Link;

/** The experiments, those of the paper first and in its order. */
public enum Experiment {
    CHANNELS("A channel in angle, frequency and delay"),
    PILOTS("Partial DFT against DFT-RP pilots"),
    EVOLUTION("State evolution against simulation"),
    GRID("NMSE over SNR and training length"),
    SCM("NMSE against training length in the spatial channel model"),
    CONVERGENCE("NMSE against iteration"),
    TIMING("Time against N and P"),
    COMPARE("All algorithms on one channel"),
    SPEED("NMSE against speed"),
    DESIGNS("NMSE against training length for each pilot design");

    public static final int QUICK_TRIALS = 10;

    /** The paper has this many on the spatial channel model. */
    public static final int SCM_TRIALS = 50;

    final String title;

    Experiment(String title) {
        this.title = title;
    }

    public static List<Experiment> ofThePaper() {
        return Arrays.stream(values())
                .filter(experiment -> experiment.compareTo(COMPARE) < 0)
                .toList();
    }

    /** Refuses an unknown name with a list of the known ones. */
    public static Experiment named(String name) {
        List<String> names = Arrays.stream(values()).map(Experiment::label).toList();
        int index = names.indexOf(name.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new IllegalArgumentException(
                    "experiment must be one of " + String.join(", ", names) + ", but is '" + name + "'");
        }
        return values()[index];
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether it can run on channels other than its own. */
    public boolean takesChannels() {
        return this != PILOTS && this != EVOLUTION && this != TIMING;
    }

    /** Whether it follows moving users, and so needs a model of rays. */
    public boolean tracks() {
        return this == SPEED || this == DESIGNS;
    }

    /** The others are about the turbo algorithms alone, or about none. */
    public boolean takesAlgorithms() {
        return this != CHANNELS && this != PILOTS && this != EVOLUTION;
    }

    /** Whether it scores each trial's final estimate and nothing else, so that a user's own can take part. */
    public boolean sweepsNmse() {
        return this == GRID || this == SCM || this == COMPARE || tracks();
    }

    /** Why that algorithm cannot take part, if it cannot. */
    public Optional<String> refusal(String algorithm) {
        Link bySubcarrier = Link.seeded(8, 2, 2, 1).withPilotsPerSubcarrier(true);
        return this == DESIGNS ? Contender.refusal(algorithm, bySubcarrier) : Optional.empty();
    }

    Figure run(Request request, Lab lab) throws IOException, InterruptedException {
        return switch (this) {
            case CHANNELS -> ChannelMaps.draw(request);
            case PILOTS -> Convergence.pilots(request, lab);
            case EVOLUTION -> Convergence.evolution(request, lab);
            case GRID -> Sweeps.grid(request, lab);
            case SCM -> Sweeps.scm(request, lab);
            case CONVERGENCE -> Convergence.speed(request, lab);
            case TIMING -> Timing.run(request, lab);
            case COMPARE -> Sweeps.compare(request, lab);
            case SPEED -> Tracking.speed(request, lab);
            case DESIGNS -> Tracking.designs(request, lab);
        };
    }
}
