package org.stcs.estimator.baseline;

/** Finds the largest of some scores with a heap, because library sorts allocate. */
final class Ranking {
    /** After {@link #rank}, the first entries are the indices of the largest scores, the least of them in front. */
    final int[] best;

    Ranking(int capacity) {
        best = new int[capacity];
    }

    /** Picks {@code count} from the first {@code candidates} scores. */
    void rank(double[] scores, int candidates, int count) {
        for (int i = 0; i < count; i++) {
            best[i] = i;
        }
        for (int i = count / 2 - 1; i >= 0; i--) {
            sink(scores, i, count);
        }
        for (int i = count; i < candidates; i++) {
            if (scores[i] > scores[best[0]]) {
                best[0] = i;
                sink(scores, 0, count);
            }
        }
    }

    private void sink(double[] scores, int start, int count) {
        int held = best[start];
        int at = start;
        for (int child = 2 * at + 1; child < count; child = 2 * at + 1) {
            if (child + 1 < count && scores[best[child + 1]] < scores[best[child]]) {
                child++;
            }
            if (scores[best[child]] >= scores[held]) {
                break;
            }
            best[at] = best[child];
            at = child;
        }
        best[at] = held;
    }
}
