package org.stcs.tools.experiment;

import static org.stcs.tools.report.Numbers.fixed;
import static org.stcs.tools.report.Numbers.plain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stcs.tools.experiment.Figure.Line;
import org.stcs.tools.experiment.Figure.Lines;
import org.stcs.tools.experiment.Figure.Panel;
import org.stcs.tools.experiment.Figure.Point;
import org.stcs.tools.experiment.Figure.Table;
import org.stcs.tools.report.Numbers;

/** Turns the results of all points into plots and tables. */
final class Results {
    private static final String NMSE = "NMSE, dB";

    private Results() {}

    static Figure figure(String caption, int columns, List<Panel> panels, List<PointResult> results, Table summary) {
        List<PointResult> run =
                results.stream().filter(result -> !result.scheme().predicts()).toList();
        return new Figure(
                caption,
                columns,
                panels,
                data(results),
                summary,
                run.stream().mapToLong(result -> result.trials().size()).sum(),
                run.stream().mapToLong(PointResult::diverged).sum());
    }

    /** Groups the results, with the keys in the order in which they first occur. */
    static <K> Map<K, List<PointResult>> by(List<PointResult> results, Function<PointResult, K> key) {
        return results.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    static Panel againstIteration(String title, List<PointResult> results) {
        List<Line> lines = results.stream()
                .map(result -> line(
                        List.of(result),
                        IntStream.range(0, result.steps()).mapToObj(step -> new Point(step + 1, result.meanDb(step)))))
                .toList();
        return new Lines(title, "iteration", NMSE, false, lines);
    }

    static Panel againstTrainingLength(String title, List<PointResult> results) {
        return against("training length M", Scenario::trainingLength, title, results);
    }

    static Panel againstSpeed(String title, List<PointResult> results) {
        return against("speed, km/h", Scenario::speedKmh, title, results);
    }

    private static Panel against(
            String axis, ToDoubleFunction<Scenario> value, String title, List<PointResult> results) {
        List<Line> lines = by(results, result -> result.scheme().key()).values().stream()
                .map(own -> line(
                        own,
                        own.stream()
                                .map(result -> new Point(value.applyAsDouble(result.scenario()), result.finalDb()))))
                .toList();
        return new Lines(title, axis, NMSE, false, lines);
    }

    private static Line line(List<PointResult> results, Stream<Point> points) {
        Scheme scheme = results.get(0).scheme();
        return new Line(scheme.label() + divergence(results), scheme.algorithm(), scheme.predicts(), points.toList());
    }

    /** Returns a note such as " (3 diverged)", or an empty string. */
    static String divergence(List<PointResult> results) {
        long count = results.stream().mapToLong(PointResult::diverged).sum();
        return count == 0 ? "" : " (" + count + " diverged)";
    }

    /** Tabulates the final NMSE, with a row for each scheme and a column for each value of {@code column}. */
    static Table summary(List<PointResult> results, Function<PointResult, String> column) {
        List<String> header = new ArrayList<>(List.of(NMSE));
        header.addAll(by(results, column).keySet());
        List<List<String>> rows = new ArrayList<>();
        by(results, result -> result.scheme().label()).forEach((label, own) -> {
            List<String> row = new ArrayList<>(List.of(label));
            by(own, column)
                    .values()
                    .forEach(cell -> row.add(fixed(cell.get(0).finalDb(), 1) + divergence(cell.subList(0, 1))));
            rows.add(row);
        });
        return new Table(header, rows);
    }

    private static Table data(List<PointResult> results) {
        List<List<String>> rows = new ArrayList<>();
        for (PointResult result : results) {
            Scenario scenario = result.scenario();
            for (int step = 0; step < result.steps(); step++) {
                Stream<String> cells = Stream.of(
                                result.scheme().algorithm(),
                                result.scheme().method(),
                                scenario.channels().label(),
                                scenario.pilots(),
                                scenario.channels().antennas(),
                                scenario.channels().subcarriers(),
                                scenario.trainingLength(),
                                plain(scenario.snrDb()),
                                result.steps() == 1 ? "" : step + 1,
                                result.trials().size(),
                                result.diverged(),
                                fixed(result.meanDb(step), 2),
                                result.scheme().method().startsWith(Scheme.PREDICTED)
                                        ? ""
                                        : fixed(result.medianDb(step), 2))
                        .map(String::valueOf);
                rows.add(Stream.concat(
                                cells, scenario.channels().speedKmh().stream().mapToObj(Numbers::plain))
                        .toList());
            }
        }
        String header = "algorithm method channel pilots antennas subcarriers training_length snr_db iteration trials"
                + " diverged nmse_db median_nmse_db"
                + (results.get(0).scenario().moves() ? " speed_kmh" : "");
        return new Table(List.of(header.split(" ")), rows);
    }

    /** Describes the sizes and the trial count, for a caption. */
    static String setting(Channels channels, int trials) {
        return "N = " + channels.antennas() + ", P = " + channels.subcarriers() + ", " + trials
                + " trials at each point.";
    }
}
