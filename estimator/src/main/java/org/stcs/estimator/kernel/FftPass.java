package org.stcs.estimator.kernel;

/** One pass of {@link MixedRadixFft}: it splits each run of {@code span} rows into {@code radix} shorter transforms. */
abstract class FftPass {
    final int radix;

    /** Floats between the legs of a butterfly. */
    final int stride;

    /** Where each butterfly's first leg lies in the tile. */
    final int[] starts;

    /** For each butterfly and each leg but the first, the cosine and sine of its twiddle factor. */
    final float[] twiddles;

    FftPass(int length, int span, int radix) {
        this.radix = radix;
        int legRows = span / radix;
        stride = legRows * Lanes.ROW;
        starts = new int[length / radix];
        twiddles = new float[2 * (radix - 1) * starts.length];
        int next = 0;
        for (int butterfly = 0; butterfly < starts.length; butterfly++) {
            int place = butterfly % legRows;
            starts[butterfly] = Lanes.LAYOUT.inTile(butterfly / legRows * span + place, 0);
            for (int leg = 1; leg < radix; leg++) {
                double angle = -2 * Math.PI * leg * place / span;
                twiddles[next++] = (float) StrictMath.cos(angle);
                twiddles[next++] = (float) StrictMath.sin(angle);
            }
        }
    }

    abstract void apply(float[] tile);
}
