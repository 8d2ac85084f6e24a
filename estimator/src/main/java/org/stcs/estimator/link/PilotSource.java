package org.stcs.estimator.link;

/** Where a link's pilots come from. Immutable, and compared by value. */
public sealed interface PilotSource permits SeededPilots, ListedPilots, PilotTable {
    /** M, the number of slots in a block. */
    int trainingLength();

    boolean differsBySubcarrier();

    /** The same kind of pilots, for another M. */
    PilotSource withTrainingLength(int trainingLength);

    /** Throws {@link IllegalArgumentException} if these pilots cannot serve a link of that size. */
    void check(int antennas, int subcarriers);
}
