package org.stcs.estimator.solver;

/** A solver that works in steps, and can say how well a block fits, so that the block can be corrected in between. */
public interface Guide extends Solver {
    /** Takes a block, or another version of the same one. Returns whether the carried state explains it. */
    boolean load(Training training);

    /** Iterates on the block that was loaded last. {@code again} says that the state comes from that same block. */
    void converge(boolean again, Outcome outcome);

    /**
     * For each slot used, writes {@code sum conj(prediction) y / (variance of y - prediction)} over the subcarriers:
     * complex, shape (rows). The prediction of a slot must not lean on that slot's own observation.
     */
    void agreement(double[] slots);

    /** Adds each slot's error against that same prediction. It takes several times as long. */
    void addSlotErrors(SlotErrors errors);

    /** The share of the block's signal power that the prediction accounts for. */
    double explainedShare();

    /** Writes the estimate, as {@link #solve} does. */
    void write(float[] channel);

    /** Whether it holds samples out by itself to predict its error. */
    boolean checksItself();

    /** Whether a phase ramp across the subcarriers would spoil the carried state. */
    boolean needsSteadyTiming();

    @Override
    default void solve(Training training, float[] channel, Outcome outcome) {
        load(training);
        converge(false, outcome);
        write(channel);
    }
}
