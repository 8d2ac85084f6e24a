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

    /** Tells whether {@code --channel} may replace its channels. */
    public boolean takesChannels() {
        return this != PILOTS && this != EVOLUTION && this != TIMING;
    }

    /** Tells whether it follows moving users, and so needs a model of rays. */
    public boolean tracks() {
        return this == SPEED || this == DESIGNS;
    }

    /** Tells whether {@code --algorithms} applies. The other experiments have fixed algorithms, or none. */
    public boolean takesAlgorithms() {
        return this != CHANNELS && this != PILOTS && this != EVOLUTION;
    }

    /** Tells whether it scores only each trial's final estimate, so that a user's own estimates can take part. */
    public boolean sweepsNmse() {
        return this == GRID || this == SCM || this == COMPARE || tracks();
    }

    /** Returns the reason if that algorithm cannot take part. */
    public Optional<String> refusal(String algorithm) {
        Link bySubcarrier = Link.seeded(8, 2, 2, 1).withPilotsPerSubcarrier(true);
        return this == DESIGNS ? Scheme.refusal(algorithm, bySubcarrier) : Optional.empty();
    }

    Figure run(Request request, TrialRunner runner) throws IOException, InterruptedException {
        return switch (this) {
            case CHANNELS -> ChannelMaps.draw(request);
            case PILOTS -> Convergence.pilots(request, runner);
            case EVOLUTION -> Convergence.evolution(request, runner);
            case GRID -> Sweeps.grid(request, runner);
            case SCM -> Sweeps.scm(request, runner);
            case CONVERGENCE -> Convergence.speed(request, runner);
            case TIMING -> Timing.run(request, runner);
            case COMPARE -> Sweeps.compare(request, runner);
            case SPEED -> Tracking.speed(request, runner);
            case DESIGNS -> Tracking.designs(request, runner);
        };
    }
}
