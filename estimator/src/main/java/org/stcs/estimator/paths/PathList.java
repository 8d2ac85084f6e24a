package org.stcs.estimator.paths;

import java.util.stream.Stream;

/** The paths of one user, in objects that are made once. */
final class PathList {
    private final Path[] paths;
    private int size;

    PathList(int capacity, int receivers) {
        paths = Stream.generate(() -> new Path(receivers)).limit(capacity).toArray(Path[]::new);
    }

    int size() {
        return size;
    }

    int capacity() {
        return paths.length;
    }

    Path get(int index) {
        return paths[index];
    }

    /** The caller fills it. */
    Path add() {
        return paths[size++];
    }

    void clear() {
        size = 0;
    }

    /** Drops the paths whose power is zero. */
    void dropSilent() {
        int kept = 0;
        for (int index = 0; index < size; index++) {
            if (paths[index].power > 0) {
                swap(index, kept++);
            }
        }
        size = kept;
    }

    /** By insertion, which is quick since few paths change places. */
    void sortByDelay() {
        for (int index = 1; index < size; index++) {
            for (int at = index; at > 0 && paths[at].step[Axes.DELAY] < paths[at - 1].step[Axes.DELAY]; at--) {
                swap(at, at - 1);
            }
        }
    }

    private void swap(int first, int second) {
        Path held = paths[first];
        paths[first] = paths[second];
        paths[second] = held;
    }
}
