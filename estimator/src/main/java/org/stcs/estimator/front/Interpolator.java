package org.stcs.estimator.front;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.tile.Tile;

/**
 * Wiener interpolation across frequency, for the power delay profile that the values themselves show. Each target is
 * made from a window of its neighbours, so the cost is linear in the subcarriers. It keeps nothing from call to call.
 */
final class Interpolator {
    private static final int MAX_WINDOW = 48;
    /** In the sources' usual spacing. A target farther than this from all of them is not predicted, and is zero. */
    private static final int REACH = 8;

    /** Sources from {@code first} on, and the targets that are made from them. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Window(int first, int[] targets, WienerFilter filter) {}

    private final int lanes;
    private final List<Window> windows = new ArrayList<>();
    private final WienerFilter[] filters;
    private final @Nullable DelaySpectrum spectrum;
    /** The first sources of the windows that the profile is learned from. */
    private final int[] learningFirsts;

    private final int[] unreachable;
    private final double[] errors;
    private final Tile input;
    private final Tile output;

    /**
     * @param sources positions, in rising order
     * @param targets other positions
     * @param spacing of the pilots, which decides the range of delays that can be told apart
     */
    Interpolator(Kernels kernels, int[] sources, int[] targets, int spacing) {
        lanes = kernels.layout().lanes();
        Map<List<Integer>, List<Integer>> targetsByWindow = new LinkedHashMap<>();
        for (int target = 0; target < targets.length; target++) {
            targetsByWindow
                    .computeIfAbsent(windowFor(sources, targets[target], spacing), window -> new ArrayList<>())
                    .add(target);
        }
        unreachable = toArray(Objects.requireNonNullElse(targetsByWindow.remove(List.of()), List.of()));
        // Windows of an even comb are all alike, and share a filter.
        Map<List<List<Integer>>, WienerFilter> byShape = new LinkedHashMap<>();
        targetsByWindow.forEach((window, members) -> {
            int origin = sources[window.get(0)];
            List<Integer> from = Arrays.stream(sources, window.get(0), window.get(1))
                    .mapToObj(position -> position - origin)
                    .toList();
            List<Integer> to =
                    members.stream().map(target -> targets[target] - origin).toList();
            WienerFilter filter = byShape.computeIfAbsent(
                    List.of(from, to), shape -> new WienerFilter(kernels, toArray(from), toArray(to), spacing));
            windows.add(new Window(window.get(0), toArray(members), filter));
        });
        filters = byShape.values().toArray(WienerFilter[]::new);
        // The widest windows resolve delays best.
        Optional<int[]> widest = Stream.of(filters)
                .max(Comparator.comparingInt(WienerFilter::span))
                .map(filter -> filter.sources);
        spectrum =
                widest.map(positions -> new DelaySpectrum(positions, spacing)).orElse(null);
        learningFirsts = windows.stream()
                .filter(window -> Arrays.equals(window.filter.sources, widest.orElseThrow()))
                .mapToInt(Window::first)
                .toArray();
        errors = new double[targets.length];
        Arrays.fill(errors, 1);
        input = new Tile(kernels, MAX_WINDOW);
        output = new Tile(
                kernels,
                windows.stream().mapToInt(window -> window.targets.length).max().orElse(0));
    }

    private static int[] toArray(List<Integer> values) {
        return values.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The first source to use and the one after the last, or nothing. A window does not cross a gap that is out of reach. */
    private static List<Integer> windowFor(int[] sources, int target, int spacing) {
        int above = Math.min(-Arrays.binarySearch(sources, target) - 1, sources.length - 1);
        int nearest = above > 0 && target - sources[above - 1] < sources[above] - target ? above - 1 : above;
        long reach = (long) REACH * spacing;
        int low = nearest;
        int high = nearest + 1;
        while (low > Math.max(nearest - 2 * MAX_WINDOW, 0) && sources[low] - sources[low - 1] <= 2 * reach) {
            low--;
        }
        while (high < Math.min(nearest + 2 * MAX_WINDOW, sources.length)
                && sources[high] - sources[high - 1] <= 2 * reach) {
            high++;
        }
        if (Math.abs(target - sources[nearest]) > Math.min(reach, (sources[high - 1] - sources[low]) / 2)) {
            return List.of();
        }
        int half = MAX_WINDOW / 2;
        int first = Math.max(low, Math.min(nearest / half * half - half / 2, high - MAX_WINDOW));
        return List.of(first, Math.min(first + MAX_WINDOW, high));
    }

    /**
     * Source {@code i} is subcarrier {@code sourcePlaces[i]} of each snapshot, and likewise for the targets.
     *
     * @param leastNoise what is known of the sources' error, as a share of their power
     */
    void interpolate(Snapshots from, int[] sourcePlaces, double leastNoise, Snapshots to, int[] targetPlaces) {
        if (spectrum != null) {
            spectrum.learn(from, sourcePlaces, learningFirsts, leastNoise);
            for (WienerFilter filter : filters) {
                filter.design(spectrum);
            }
        }
        for (int index = 0; index < windows.size(); index++) {
            Window window = windows.get(index);
            for (int first = 0; first < from.count; first += lanes) {
                gather(from, first, sourcePlaces, window);
                window.filter.weights.multiply(input, output, 0);
                scatter(to, first, targetPlaces, window.targets);
            }
            for (int row = 0; row < window.targets.length; row++) {
                errors[window.targets[row]] = window.filter.errors[row];
            }
        }
        for (int target : unreachable) {
            for (int snapshot = 0; snapshot < to.count; snapshot++) {
                int at = to.starts[snapshot] + to.step * targetPlaces[target];
                to.values[at] = 0;
                to.values[at + 1] = 0;
            }
        }
    }

    private void gather(Snapshots from, int first, int[] places, Window window) {
        int used = Math.min(lanes, from.count - first);
        for (int row = 0; row < window.filter.sources.length; row++) {
            for (int lane = 0; lane < used; lane++) {
                int at = from.starts[first + lane] + from.step * places[window.first + row];
                input.set(row, lane, from.values[at], from.values[at + 1]);
            }
        }
    }

    private void scatter(Snapshots to, int first, int[] places, int[] targets) {
        int used = Math.min(lanes, to.count - first);
        for (int row = 0; row < targets.length; row++) {
            for (int lane = 0; lane < used; lane++) {
                int at = to.starts[first + lane] + to.step * places[targets[row]];
                to.values[at] = output.real(row, lane);
                to.values[at + 1] = output.imaginary(row, lane);
            }
        }
    }

    /** After {@link #interpolate}: the share of the channel's power that a target misses, apart from the sources' noise. */
    double error(int target) {
        return errors[target];
    }
}
