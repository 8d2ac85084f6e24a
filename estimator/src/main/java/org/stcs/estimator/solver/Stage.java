package org.stcs.estimator.solver;

/** A solver that works on a block before or after another one, and passes all other calls on to it. */
public abstract class Stage implements Solver {
    protected final Solver solver;

    protected Stage(Solver solver) {
        this.solver = solver;
    }

    /** A stage that changes the slots or the estimate must pass the late slots through that change too, or take none. */
    @Override
    public int lateSlots() {
        return solver.lateSlots();
    }

    @Override
    public boolean complete(Training whole, boolean displaced, float[] channel, Outcome outcome) {
        return solver.complete(whole, displaced, channel, outcome);
    }

    @Override
    public void warmCaches(Training leading, float[] channel) {
        solver.warmCaches(leading, channel);
    }

    @Override
    public void learn() {
        solver.learn();
    }

    @Override
    public void forget() {
        solver.forget();
    }

    @Override
    public void restart() {
        solver.restart();
    }
}
