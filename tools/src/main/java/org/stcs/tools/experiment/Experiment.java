package org.stcs.tools.experiment;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The experiments, in the paper's order. */
public enum Experiment {
    CHANNELS("A channel in angle, frequency and delay"),
    PILOTS("Partial DFT against DFT-RP pilots"),
    EVOLUTION("State evolution against simulation"),
    GRID("NMSE over SNR and training length"),
    SCM("NMSE against training length in the spatial channel model"),
    CONVERGENCE("NMSE against iteration"),
    TIMING("Time against N and P"),
    COMPARE("All algorithms on one channel");

    public static final int QUICK_TRIALS = 10;

    /** The paper has this many on the spatial channel model. */
    public static final int SCM_TRIALS = 50;

    final String title;

    Experiment(String title) {
        this.title = title;
    }

    /** All but the comparison on a channel of the user's choice. */
    public static List<Experiment> ofThePaper() {
        return Arrays.stream(values())
                .filter(experiment -> experiment != COMPARE)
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

    /** The others are about the turbo algorithms alone, or about none. */
    public boolean takesAlgorithms() {
        return this != CHANNELS && this != PILOTS && this != EVOLUTION;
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
        };
    }
}
