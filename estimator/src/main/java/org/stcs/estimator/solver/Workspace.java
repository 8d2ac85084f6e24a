package org.stcs.estimator.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Scratch memory and constant tables, shared by the estimators of one thread. They must have the same link and settings, so
 * that each asks for the same parts in the same order. Within one estimator nothing is shared.
 */
public final class Workspace {
    private final List<Object> parts = new ArrayList<>();
    private int next;
    private boolean making;
    private @Nullable Object user;

    /** Call it before each estimator is built. */
    public void nextEstimator() {
        next = 0;
    }

    /** Notes that this estimator is about to overwrite the scratch memory. */
    public void use(Object estimator) {
        user = estimator;
    }

    /** Whether the scratch memory still holds what this estimator left in it. */
    public boolean wasLastUsedBy(Object estimator) {
        return estimator.equals(user);
    }

    /** The part that the first estimator made at this point. It must hold nothing that one stream needs between its calls. */
    public <T> T share(Class<T> type, Supplier<T> maker) {
        if (making) {
            // It belongs to a larger part, which is shared as a whole.
            return maker.get();
        }
        if (next == parts.size()) {
            making = true;
            parts.add(maker.get());
            making = false;
        }
        return type.cast(parts.get(next++));
    }
}
