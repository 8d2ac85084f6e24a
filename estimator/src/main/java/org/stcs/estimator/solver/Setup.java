package org.stcs.estimator.solver;

import java.util.OptionalInt;
import java.util.function.Supplier;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.tile.Tile;

/**
 * What a solver is made from. It sees subcarriers in rising order, and works in the units of the observations, as if the
 * pilots had unit power.
 *
 * @param subcarriers how many it sees: an even grid if they all have the same pilots, and otherwise the link's own
 * @param statedNoise the noise variance that the user gave, or infinity
 */
public record Setup(
        Kernels kernels,
        LinkModel link,
        int subcarriers,
        Timing timing,
        double statedNoise,
        int maxIterations,
        double tolerance,
        Variant variant,
        Workspace workspace) {
    /** On the link's own subcarriers, with no stated noise. */
    public static Setup plain(Kernels kernels, LinkModel link, int maxIterations, double tolerance) {
        return new Setup(
                kernels,
                link,
                link.subcarriers().count(),
                Timing.PLAIN,
                Double.POSITIVE_INFINITY,
                maxIterations,
                tolerance,
                Variant.USUAL,
                new Workspace());
    }

    /** For the front stage alone, with all its corrections. */
    public static Setup front(Kernels kernels, LinkModel link) {
        Timing timing = new Timing(OptionalInt.empty(), 0, true);
        return new Setup(
                kernels,
                link,
                link.subcarriers().count(),
                timing,
                Double.POSITIVE_INFINITY,
                1,
                0,
                Variant.USUAL,
                new Workspace());
    }

    public Setup withLimits(int iterations, double newTolerance, Variant newVariant) {
        return new Setup(
                kernels, link, subcarriers, timing, statedNoise, iterations, newTolerance, newVariant, workspace);
    }

    /** See {@link Workspace#share}. */
    public <T> T share(Class<T> type, Supplier<T> maker) {
        return workspace.share(type, maker);
    }

    /** A shared block with room for observations, for a stage that changes them. */
    public Training scratchBlock(int slotSize) {
        return share(Training.class, () -> {
            Training block = new Training(trainingLength());
            block.observations = new float[2 * trainingLength() * slotSize];
            return block;
        });
    }

    /** A shared tile. */
    public Tile scratchTile(int rows) {
        return share(Tile.class, () -> new Tile(kernels, rows));
    }

    /** N. */
    public int antennas() {
        return link.antennas();
    }

    /** M. */
    public int trainingLength() {
        return link.trainingLength();
    }

    /** In slots. */
    public int blockPeriod() {
        return timing.blockPeriod().orElse(trainingLength());
    }

    /** R. */
    public int receivers() {
        return link.receivers();
    }

    /** The complex values in a slot. */
    public int slotSize() {
        return receivers() * subcarriers;
    }

    public boolean hasCommonPilots() {
        return !link.pilots().differsBySubcarrier();
    }

    /** Complex, shape (R, subcarriers, N). */
    public float[] newChannel() {
        return new float[2 * slotSize() * antennas()];
    }
}
