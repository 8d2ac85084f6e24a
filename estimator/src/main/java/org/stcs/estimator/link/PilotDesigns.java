package org.stcs.estimator.link;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pilot designs, by name. */
public final class PilotDesigns {
    /** The paper's design. It is applied by FFTs and has no stored matrix, so it is not in the list. */
    public static final String DFT_RP = "dft-rp";

    private static final List<PilotDesign> ALL = Stream.<Stream<? extends PilotDesign>>of(
                    IntStream.rangeClosed(1, 8).mapToObj(RandomPhases::new),
                    Stream.of(new DftBeams()),
                    IntStream.of(1, 2, 4, 8).mapToObj(AntennaGroups::new))
            .<PilotDesign>flatMap(Function.identity())
            .toList();

    private PilotDesigns() {}

    public static List<String> names() {
        return Stream.concat(Stream.of(DFT_RP), ALL.stream().map(PilotDesign::name))
                .toList();
    }

    /** Whether different seeds give that design different pilots. */
    public static boolean needsSeed(String name, int antennas, int trainingLength) {
        return named(name)
                .map(stored -> stored.needsSeed(antennas, trainingLength))
                .orElse(true);
    }

    /** Empty for {@link #DFT_RP}. */
    public static Optional<PilotDesign> named(String name) {
        if (name.equalsIgnoreCase(DFT_RP)) {
            return Optional.empty();
        }
        return Optional.of(ALL.stream()
                .filter(design -> design.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "pilot_design must be one of " + String.join(", ", names()) + ", but is '" + name + "'")));
    }
}
