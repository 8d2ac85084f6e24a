package org.stcs.estimator.solver;

/** A solver that works on a block before or after another one, and passes all other calls on to it. */
public abstract class Stage implements Solver {
    protected final Solver solver;

    protected Stage(Solver solver) {
        this.solver = solver;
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
