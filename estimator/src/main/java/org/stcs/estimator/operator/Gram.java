package org.stcs.estimator.operator;

/** {@code A^H A} of a {@link Sensing} operator, by angle. */
public interface Gram {
    /** Call it after {@link Sensing#select}. */
    void update();

    double real(int row, int column);

    double imaginary(int row, int column);
}
