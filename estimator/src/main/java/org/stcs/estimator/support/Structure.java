package org.stcs.estimator.support;

import java.util.Arrays;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.link.AntennaArray;
import org.stcs.estimator.solver.Variant;
import org.stcs.estimator.solver.Workspace;

/** What Module B assumes about where the channel is not zero. It is all that sets the turbo algorithms apart. */
public enum Structure {
    /** STCS-DS: few delay taps, each with clusters of its own. */
    DELAY,

    /** STCS-FS: clusters that all subcarriers share. */
    FREQUENCY,

    /** Turbo-CS: every angle of every subcarrier on its own. */
    NONE;

    /** Whether the columns are delay taps rather than subcarriers. */
    public boolean inDelay() {
        return this == DELAY;
    }

    /** How many of these tiles must have called {@link Support#weigh} before any can call {@link Support#infer}. */
    public int jointTiles(int tiles) {
        return this == FREQUENCY ? tiles : 1;
    }

    /** Makes Module B, with one instance for each tile. */
    public Support[] newModules(
            Kernels kernels, AntennaArray array, int receivers, int columns, Variant variant, Workspace workspace) {
        Support[] modules = new Support[kernels.layout().tilesFor(columns)];
        CommonChain common = new CommonChain(kernels, array.elements());
        Arrays.setAll(modules, index -> {
            TileContext context = new TileContext(kernels, array, receivers, columns, index, variant, workspace);
            return switch (this) {
                case DELAY -> new DelaySupport(context);
                case FREQUENCY -> new FrequencySupport(context, common);
                case NONE -> new IndependentSupport(context);
            };
        });
        return modules;
    }
}
