package org.stcs.estimator.link;

/** A family of pilot matrices that are drawn from a seed. List a new one in {@link PilotDesigns}. */
public interface PilotDesign {
    /** The value of the link's {@code pilot_design}. */
    String name();

    /**
     * Draws the matrix of one block and one subcarrier.
     *
     * @return complex, shape (M, N), with rows of unit norm
     */
    float[] draw(SplitMix64 random, AntennaArray array, int trainingLength);

    /** Whether different seeds give different matrices. */
    default boolean needsSeed(int antennas, int trainingLength) {
        return true;
    }

    /** Throws {@link IllegalArgumentException} if the design has no matrix for that many antennas. */
    default void check(int antennas) {}
}
