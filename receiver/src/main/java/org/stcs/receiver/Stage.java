package org.stcs.receiver;

import org.agrona.concurrent.Agent;

/** A step of the pipeline. It has no thread of its own, so tests can drive it one {@link #doWork} at a time. */
abstract class Stage implements Agent {
    /** Lets the stage's thread sleep, and other threads wake it. */
    final Sleeper sleeper;

    private volatile boolean inputEnded;
    private volatile boolean done;

    Stage(long sleepNanos) {
        sleeper = new Sleeper(sleepNanos);
    }

    /** Does what can be done now, and returns how much that was. */
    abstract int step();

    /** Runs once, when the input has ended and all of it has been taken. */
    void onDrained() {}

    @Override
    public final int doWork() {
        // Read first: whatever came in before the end is then sure to be seen by this step.
        boolean ended = inputEnded;
        int work = step();
        if (work == 0 && ended) {
            onDrained();
            done = true;
        }
        return work;
    }

    /** Nothing more will come in; the stage is done once it has taken what is there. */
    final void endInput() {
        inputEnded = true;
        sleeper.wake();
    }

    final boolean hasInputEnded() {
        return inputEnded;
    }

    /** Makes the stage done, without taking what is there. */
    final void cancel() {
        done = true;
        sleeper.wake();
    }

    final boolean isDone() {
        return done;
    }
}
