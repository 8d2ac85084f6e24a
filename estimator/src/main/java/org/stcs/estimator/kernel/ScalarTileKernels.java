package org.stcs.estimator.kernel;

/** The tile passes for one lane, where a tile is an interleaved complex array. */
final class ScalarTileKernels implements TileKernels {
    static double energy(float[] tile, int row) {
        double re = tile[2 * row];
        double im = tile[2 * row + 1];
        return re * re + im * im;
    }

    @Override
    public void move(float[] source, RowMap rows, float[] target) {
        for (int i = 0; i < rows.from.length; i++) {
            target[2 * rows.to[i]] = source[2 * rows.from[i]];
            target[2 * rows.to[i] + 1] = source[2 * rows.from[i] + 1];
        }
    }

    @Override
    public void correct(
            float[] spectrum,
            float[] observations,
            RowMap rows,
            int observed,
            float[] weight,
            float scale,
            float[] target) {
        for (int i = 0; i < rows.from.length; i++) {
            for (int part = 0; part < 2; part++) {
                float value = spectrum[2 * rows.from[i] + part];
                float correction = i < observed ? weight[0] * (observations[2 * i + part] - value) : 0;
                target[2 * rows.to[i] + part] = scale * (value + correction);
            }
        }
    }

    @Override
    public void residual(float[] spectrum, float[] observations, int[] rows, int observed, float[] distance) {
        double sum = 0;
        for (int i = 0; i < observed; i++) {
            sum += squaredDistance(observations, i, spectrum, rows[i]);
        }
        distance[0] = (float) sum;
    }

    @Override
    public void compare(
            float[] proposed,
            float[] present,
            float[] observations,
            int[] rows,
            int observed,
            float[] residual,
            float[] distance) {
        residual(proposed, observations, rows, observed, residual);
        double sum = 0;
        for (int i = 0; i < observed; i++) {
            sum += squaredDistance(proposed, rows[i], present, rows[i]);
        }
        distance[0] = (float) sum;
    }

    private static double squaredDistance(float[] first, int firstRow, float[] second, int secondRow) {
        double re = first[2 * firstRow] - second[2 * secondRow];
        double im = first[2 * firstRow + 1] - second[2 * secondRow + 1];
        return re * re + im * im;
    }

    @Override
    public void correlate(
            float[] spectrum,
            float[] observations,
            int[] rows,
            int observed,
            float[] real,
            float[] imaginary,
            float[] energy) {
        double realSum = 0;
        double imaginarySum = 0;
        double energySum = 0;
        for (int i = 0; i < observed; i++) {
            double re = spectrum[2 * rows[i]];
            double im = spectrum[2 * rows[i] + 1];
            realSum += re * observations[2 * i] + im * observations[2 * i + 1];
            imaginarySum += re * observations[2 * i + 1] - im * observations[2 * i];
            energySum += re * re + im * im;
        }
        real[0] = (float) realSum;
        imaginary[0] = (float) imaginarySum;
        energy[0] = (float) energySum;
    }

    @Override
    public void multiply(float[] tile, float[] real, float[] imaginary) {
        for (int at = 0; at < tile.length; at += 2) {
            float re = tile[at];
            float im = tile[at + 1];
            tile[at] = re * real[0] - im * imaginary[0];
            tile[at + 1] = re * imaginary[0] + im * real[0];
        }
    }

    @Override
    public void blend(float[] state, float[] update, float[] step) {
        float take = step[0];
        for (int at = 0; at < state.length; at++) {
            state[at] = (1 - take) * state[at] + take * update[at];
        }
    }

    @Override
    public void shrink(float[] source, RowMap rows, float[] plane, float[] slope, float[] offset, float[] target) {
        for (int i = 0; i < rows.from.length; i++) {
            float factor = slope[0] * plane[i] + offset[0];
            target[2 * rows.to[i]] = factor * source[2 * rows.from[i]];
            target[2 * rows.to[i] + 1] = factor * source[2 * rows.from[i] + 1];
        }
    }

    @Override
    public void overlap(float[] tile, int[] rows, float[] plane, float[] weighted, float[] total) {
        double weightedSum = 0;
        double totalSum = 0;
        for (int i = 0; i < rows.length; i++) {
            double energy = energy(tile, rows[i]);
            weightedSum += plane[i] * energy;
            totalSum += energy;
        }
        weighted[0] = (float) weightedSum;
        total[0] = (float) totalSum;
    }

    @Override
    public void modulate(float[] source, RowMap rows, int count, float[] factors, float[] target) {
        for (int i = 0; i < count; i++) {
            float re = source[2 * rows.from[i]];
            float im = source[2 * rows.from[i] + 1];
            target[2 * rows.to[i]] = re * factors[2 * i] - im * factors[2 * i + 1];
            target[2 * rows.to[i] + 1] = re * factors[2 * i + 1] + im * factors[2 * i];
        }
    }

    @Override
    public void moments(float[] tile, float[] second, float[] fourth) {
        double secondSum = 0;
        double fourthSum = 0;
        for (int row = 0; row < tile.length / 2; row++) {
            double energy = energy(tile, row);
            secondSum += energy;
            fourthSum += energy * energy;
        }
        second[0] = (float) secondSum;
        fourth[0] = (float) fourthSum;
    }

    @Override
    public void addEnergy(float[] tile, int[] rows, float[] weight, float[] plane) {
        for (int i = 0; i < rows.length; i++) {
            plane[i] += (float) (weight[0] * energy(tile, rows[i]));
        }
    }

    @Override
    public void addProducts(
            float[] spectrum, float[] observations, int[] rows, int observed, float[] weight, float[] sums) {
        for (int i = 0; i < observed; i++) {
            float re = weight[0] * spectrum[2 * rows[i]];
            float im = weight[0] * spectrum[2 * rows[i] + 1];
            sums[2 * i] += re * observations[2 * i] + im * observations[2 * i + 1];
            sums[2 * i + 1] += re * observations[2 * i + 1] - im * observations[2 * i];
        }
    }

    @Override
    public void subtract(float[] spectrum, float[] observations, RowMap rows, int count, float[] target) {
        for (int i = 0; i < count; i++) {
            target[2 * rows.to[i]] = observations[2 * i] - spectrum[2 * rows.from[i]];
            target[2 * rows.to[i] + 1] = observations[2 * i + 1] - spectrum[2 * rows.from[i] + 1];
        }
    }
}
