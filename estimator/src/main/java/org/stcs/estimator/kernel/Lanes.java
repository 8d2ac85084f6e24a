package org.stcs.estimator.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector shape, as constants that the JIT compiler can fold.
 *
 * <p>Two rules hold for all vector code here. No method takes or returns a vector, because a call that is not inlined
 * boxes it. And there are no lane reductions or library exponentials, whose bits differ between interpreted and
 * compiled code.
 */
final class Lanes {
    /** The property lets tests check a width that their machine lacks, at a crawl. */
    static final VectorSpecies<Float> SPECIES = VectorSpecies.of(
            float.class,
            VectorShape.forBitSize(
                    Integer.getInteger("stcs.vector.bits", FloatVector.SPECIES_PREFERRED.vectorBitSize())));

    static final int COUNT = SPECIES.length();

    /** Floats in one row of a tile. */
    static final int ROW = 2 * COUNT;

    /** With the 16-byte array header, this starts rows on cache lines under {@code -XX:ObjectAlignmentInBytes=64}. */
    static final int ORIGIN = 12;

    static final TileLayout LAYOUT = new TileLayout(COUNT, ORIGIN);

    private Lanes() {}

    static Kernels kernels() {
        return new Kernels(
                "simd" + SPECIES.vectorBitSize(),
                LAYOUT,
                new VectorTileKernels(),
                new VectorChainKernels(),
                new VectorSampleKernels(),
                new VectorLayoutKernels(),
                new VectorPathKernels(),
                new VectorMatrixKernels(),
                length -> MixedRadixFft.handles(length) ? new MixedRadixFft(length) : new ChirpFft(length));
    }
}
