package org.stcs.estimator.baseline;

/** An iterative way to find {@code X} for the {@link Problem} that it was made with. It keeps nothing between blocks. */
interface Recovery {
    /** Starts from a zero estimate, on the problem as it now stands. */
    void start();

    /** Runs one iteration, and says whether another is needed. */
    boolean iterate();

    /** Writes the estimate so far in the angle-frequency domain, shape (N, P). */
    void estimate(Matrix angles);
}
