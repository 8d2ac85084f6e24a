package org.stcs.estimator;

/** Checks the arrays that callers pass in. */
final class Shapes {
    private Shapes() {}

    static void check(String name, int length, int expected) {
        if (length != expected) {
            throw new IllegalArgumentException(name + " has length " + length + ", but the link needs " + expected);
        }
    }
}
