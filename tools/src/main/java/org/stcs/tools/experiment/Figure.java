package org.stcs.tools.experiment;

import java.util.List;
import org.stcs.tools.plot.HeatPlot;

/**
 * What an experiment found.
 *
 * @param caption what was run
 * @param columns how many panels stand side by side
 * @param data every number, for the CSV file
 * @param summary the main ones, for the report
 */
record Figure(String caption, int columns, List<Panel> panels, Table data, Table summary, long trials, long diverged) {
    /** A cell may hold a user's text. */
    record Table(List<String> header, List<List<String>> rows) {}

    /** One plot. */
    sealed interface Panel {}

    record Point(double x, double y) {}

    /** A line takes its colour from its algorithm, and is dashed if it is a prediction or a reference. */
    record Line(String label, String algorithm, boolean dashed, List<Point> points) {}

    record Lines(String title, String across, String up, boolean logarithmic, List<Line> lines) implements Panel {}

    record Heat(HeatPlot plot) implements Panel {}
}
