package org.stcs.tools.bridge;

import java.io.IOException;
import java.util.function.Consumer;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.tools.command.Keywords;
import org.stcs.tools.simulation.Simulation;

/** Simulates a trace, and hands its blocks over one at a time. */
public final class SimulationBridge {
    private final Simulation simulation;

    /** {@code options} are those of {@code stcs simulate}. */
    public SimulationBridge(LinkBridge link, String[] options) throws IOException {
        simulation = Keywords.simulation(link.link(), LinkBridge.NAME, options);
    }

    public LinkBridge link() {
        return LinkBridge.of(simulation.link());
    }

    /** Each consumer gets all blocks of one user before those of the next. */
    public void run(Consumer<float[]> observations, Consumer<float[]> truth) throws IOException {
        simulation.writeTo(BlockWriter.to(observations), false, BlockWriter.to(truth));
    }
}
