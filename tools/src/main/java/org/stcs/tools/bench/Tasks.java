package org.stcs.tools.bench;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** Work on other threads. */
final class Tasks {
    private Tasks() {}

    static <T> T await(Future<T> task) throws InterruptedException {
        try {
            return task.get();
        } catch (ExecutionException failed) {
            throw new IllegalStateException(failed.getCause());
        }
    }
}
