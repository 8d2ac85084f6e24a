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

/** Turns tallies into plots and tables. */
final class Results {
    private static final String NMSE = "NMSE, dB";

    private Results() {}

    static Figure figure(String caption, int columns, List<Panel> panels, List<Tally> tallies, Table summary) {
        List<Tally> run =
                tallies.stream().filter(tally -> !tally.contender().predicts()).toList();
        return new Figure(
                caption,
                columns,
                panels,
                data(tallies),
                summary,
                run.stream().mapToLong(tally -> tally.trials().size()).sum(),
                run.stream().mapToLong(Tally::diverged).sum());
    }

    /** In the order in which the keys first occur. */
    static <K> Map<K, List<Tally>> by(List<Tally> tallies, Function<Tally, K> key) {
        return tallies.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    static Panel againstIteration(String title, List<Tally> tallies) {
        List<Line> lines = tallies.stream()
                .map(tally -> line(
                        List.of(tally),
                        IntStream.range(0, tally.steps()).mapToObj(step -> new Point(step + 1, tally.meanDb(step)))))
                .toList();
        return new Lines(title, "iteration", NMSE, false, lines);
    }

    static Panel againstTrainingLength(String title, List<Tally> tallies) {
        return against("training length M", Scene::trainingLength, title, tallies);
    }

    static Panel againstSpeed(String title, List<Tally> tallies) {
        return against("speed, km/h", Scene::speedKmh, title, tallies);
    }

    private static Panel against(String axis, ToDoubleFunction<Scene> value, String title, List<Tally> tallies) {
        List<Line> lines = by(tallies, tally -> tally.contender().key()).values().stream()
                .map(own -> line(
                        own, own.stream().map(tally -> new Point(value.applyAsDouble(tally.scene()), tally.finalDb()))))
                .toList();
        return new Lines(title, axis, NMSE, false, lines);
    }

    private static Line line(List<Tally> tallies, Stream<Point> points) {
        Contender contender = tallies.get(0).contender();
        return new Line(
                contender.label() + divergence(tallies), contender.algorithm(), contender.predicts(), points.toList());
    }

    /** Empty, or as in " (3 diverged)". */
    static String divergence(List<Tally> tallies) {
        long count = tallies.stream().mapToLong(Tally::diverged).sum();
        return count == 0 ? "" : " (" + count + " diverged)";
    }

    /** The last NMSE of each tally, with a row for each contender and a column for each value of {@code column}. */
    static Table summary(List<Tally> tallies, Function<Tally, String> column) {
        List<String> header = new ArrayList<>(List.of(NMSE));
        header.addAll(by(tallies, column).keySet());
        List<List<String>> rows = new ArrayList<>();
        by(tallies, tally -> tally.contender().label()).forEach((label, own) -> {
            List<String> row = new ArrayList<>(List.of(label));
            by(own, column)
                    .values()
                    .forEach(cell -> row.add(fixed(cell.get(0).finalDb(), 1) + divergence(cell.subList(0, 1))));
            rows.add(row);
        });
        return new Table(header, rows);
    }

    private static Table data(List<Tally> tallies) {
        List<List<String>> rows = new ArrayList<>();
        for (Tally tally : tallies) {
            Scene scene = tally.scene();
            for (int step = 0; step < tally.steps(); step++) {
                Stream<String> cells = Stream.of(
                                tally.contender().algorithm(),
                                tally.contender().method(),
                                scene.channels().label(),
                                scene.pilots(),
                                scene.channels().antennas(),
                                scene.channels().subcarriers(),
                                scene.trainingLength(),
                                plain(scene.snrDb()),
                                tally.steps() == 1 ? "" : step + 1,
                                tally.trials().size(),
                                tally.diverged(),
                                fixed(tally.meanDb(step), 2),
                                tally.contender().method().startsWith(Contender.PREDICTED)
                                        ? ""
                                        : fixed(tally.medianDb(step), 2))
                        .map(String::valueOf);
                rows.add(Stream.concat(
                                cells, scene.channels().speedKmh().stream().mapToObj(Numbers::plain))
                        .toList());
            }
        }
        String header = "algorithm method channel pilots antennas subcarriers training_length snr_db iteration trials"
                + " diverged nmse_db median_nmse_db" + (tallies.get(0).scene().moves() ? " speed_kmh" : "");
        return new Table(List.of(header.split(" ")), rows);
    }

    /** The start of a caption. */
    static String setting(Channels channels, int trials) {
        return "N = " + channels.antennas() + ", P = " + channels.subcarriers() + ", " + trials
                + " trials at each point.";
    }
}
