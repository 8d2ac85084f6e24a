package org.stcs.receiver.precoding;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stcs.estimator.Link;
import org.stcs.estimator.kernel.BeamKernels;
import org.stcs.estimator.kernel.Kernels;

/** The available precoders. */
public enum PrecoderKind {
    MRT,
    RZF;

    /** Throws {@link IllegalArgumentException} for an unknown name. */
    public static PrecoderKind named(String name) {
        return Stream.of(values())
                .filter(kind -> kind.text().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("--precoder must be "
                        + Stream.of(values()).map(PrecoderKind::text).collect(Collectors.joining(" or "))
                        + ", but is '" + name + "'"));
    }

    public Precoder create(Link link, boolean scalarKernel) {
        Beams beams = new Beams(link, BeamKernels.matching(scalarKernel ? Kernels.scalar() : Kernels.fastest()));
        return switch (this) {
            case MRT -> new MaximumRatio(beams);
            case RZF -> new ZeroForcing(beams);
        };
    }

    /** The name that {@code --precoder} takes. */
    public String text() {
        return name().toLowerCase(Locale.ROOT);
    }
}
