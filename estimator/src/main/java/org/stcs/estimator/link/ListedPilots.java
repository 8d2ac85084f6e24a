package org.stcs.estimator.link;

import java.util.Arrays;
import java.util.List;

/** DFT-RP pilots whose permutation and rows are given as lists. */
public record ListedPilots(List<Integer> permutation, List<Integer> rows) implements PilotSource {
    public static ListedPilots of(int[] permutation, int[] rows) {
        return new ListedPilots(
                Arrays.stream(permutation).boxed().toList(),
                Arrays.stream(rows).boxed().toList());
    }

    @Override
    public int trainingLength() {
        return rows.size();
    }

    @Override
    public boolean differsBySubcarrier() {
        return false;
    }

    @Override
    public ListedPilots withTrainingLength(int length) {
        Limits.checkRange("training_length", length, 1, rows.size(), " (the entries of pilot_rows)");
        return new ListedPilots(permutation, rows.subList(0, length));
    }

    @Override
    public void check(int antennas, int subcarriers) {
        Limits.checkRange("training_length", rows.size(), 1, antennas, " (the number of antennas)");
        checkDistinct("pilot_permutation", permutation, antennas);
        checkDistinct("pilot_rows", rows, antennas);
    }

    private static void checkDistinct(String name, List<Integer> entries, int antennas) {
        boolean[] seen = new boolean[antennas];
        for (int entry : entries) {
            Limits.checkRange("each entry of " + name, entry, 0, antennas - 1, "");
            if (seen[entry]) {
                throw new IllegalArgumentException(name + " holds " + entry + " twice");
            }
            seen[entry] = true;
        }
    }
}
