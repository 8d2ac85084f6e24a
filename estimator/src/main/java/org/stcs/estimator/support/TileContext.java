package org.stcs.estimator.support;

import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.link.AntennaArray;
import org.stcs.estimator.solver.Variant;
import org.stcs.estimator.solver.Workspace;
import org.stcs.estimator.tile.Plane;

/**
 * Describes one tile of columns: its index, and the sizes that all tiles share.
 *
 * @param allColumns the number of columns of one receive antenna
 */
record TileContext(
        Kernels kernels,
        AntennaArray array,
        int receivers,
        int allColumns,
        int index,
        Variant variant,
        Workspace workspace) {
    /** A plane for the support, which is found anew in each iteration. */
    Plane scratchPlane() {
        return workspace.share(Plane.class, () -> new Plane(kernels, angles()));
    }

    int lanes() {
        return kernels.layout().lanes();
    }

    int first() {
        return index * lanes();
    }

    /** The lanes in use. */
    int columns() {
        return Math.min(lanes(), allColumns - first());
    }

    /** The length of a support: the angles of one polarisation. */
    int angles() {
        return array.elements();
    }
}
