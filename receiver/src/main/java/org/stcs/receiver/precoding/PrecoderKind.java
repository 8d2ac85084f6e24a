package org.stcs.receiver.precoding;

import java.util.Locale;
import org.stcs.estimator.Link;
import org.stcs.estimator.kernel.BeamKernels;
import org.stcs.estimator.kernel.Kernels;

/** The precoders that there are. */
public enum PrecoderKind {
    MRT,
    RZF;

    public Precoder create(Link link, boolean scalarKernel) {
        Beams beams = new Beams(link, BeamKernels.matching(scalarKernel ? Kernels.scalar() : Kernels.fastest()));
        return switch (this) {
            case MRT -> new MaximumRatio(beams);
            case RZF -> new ZeroForcing(beams);
        };
    }

    /** The name that users know it by. */
    public String text() {
        return name().toLowerCase(Locale.ROOT);
    }
}
