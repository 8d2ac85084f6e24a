package org.stcs.estimator.solver;

import java.util.Arrays;
import org.stcs.estimator.tile.Tile;

/**
 * How each row of a block departs from a solver's fit {@code f} of it: {@code sum conj(f) (y - f)} and {@code sum |f|^2}, with
 * any weights on the samples. Their ratio is the row's error in amplitude and, in radians, in phase.
 */
public final class SlotErrors {
    public final double[] real;
    public final double[] imaginary;
    public final double[] energy;

    public SlotErrors(int trainingLength) {
        real = new double[trainingLength];
        imaginary = new double[trainingLength];
        energy = new double[trainingLength];
    }

    public void clear() {
        Arrays.fill(real, 0);
        Arrays.fill(imaginary, 0);
        Arrays.fill(energy, 0);
    }

    /** Makes a row count for nothing. A negative one stands for none. */
    public void leaveOut(int row) {
        if (row >= 0) {
            real[row] = 0;
            imaginary[row] = 0;
            energy[row] = 0;
        }
    }

    /** Adds one sample's fit and residual. */
    public void add(int row, float weight, float fitReal, float fitImaginary, float leftReal, float leftImaginary) {
        real[row] += weight * (fitReal * leftReal + fitImaginary * leftImaginary);
        imaginary[row] += weight * (fitReal * leftImaginary - fitImaginary * leftReal);
        energy[row] += weight * (fitReal * fitReal + fitImaginary * fitImaginary);
    }

    /** Adds one lane of a tile of observations, whose fit stands in those rows of another. */
    public void addColumn(Tile fit, int[] fitRows, Tile observations, int lane, int rows, double weight) {
        for (int row = 0; row < rows; row++) {
            float re = fit.real(fitRows[row], lane);
            float im = fit.imaginary(fitRows[row], lane);
            add(row, (float) weight, re, im, observations.real(row, lane) - re, observations.imaginary(row, lane) - im);
        }
    }
}
