package org.stcs.tools.experiment;

import static org.stcs.tools.plot.Markup.escape;

import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stcs.tools.experiment.Figure.Table;

/** One HTML page that holds its own pictures, and needs no script or network. */
final class Report {
    private static final Pattern FORMULA = Pattern.compile("[=+@]|-(?![0-9.]+$)");

    private final StringBuilder page = new StringBuilder("""
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width">
            <title>stcs experiments</title>
            <style>
            body { font: 15px/1.4 system-ui, sans-serif; max-width: 1120px; margin: 2em auto; padding: 0 1em; }
            img { max-width: 100%; }
            table { border-collapse: collapse; display: block; overflow-x: auto; }
            th, td { border-bottom: 1px solid #ddd; padding: 0.2em 0.7em; text-align: right; }
            th:first-child, td:first-child { text-align: left; white-space: nowrap; }
            </style>
            <h1>stcs experiments</h1>
            """);

    Report(String introduction) {
        page.append(element(
                "p",
                introduction + " NMSE is the mean of the trials' ratios, in dB. A trial has diverged if"
                        + " its error is more than twice the power of its channel and of the noise that least squares would keep."
                        + " Such trials are counted, and stay in the mean."));
    }

    /** The picture is empty if it could not be drawn. */
    void add(Experiment experiment, Figure figure, byte[] png) {
        page.append(element("h2", experiment.title)).append(element("p", figure.caption()));
        if (figure.trials() > 0) {
            page.append(element("p", figure.diverged() + " of " + figure.trials() + " trials diverged."));
        }
        if (png.length > 0) {
            page.append("<img alt=\"").append(escape(experiment.title)).append("\" src=\"data:image/png;base64,");
            page.append(Base64.getEncoder().encodeToString(png)).append("\">\n");
        }
        page.append("<table>\n").append(row("th", figure.summary().header()));
        figure.summary().rows().forEach(cells -> page.append(row("td", cells)));
        page.append("</table>\n");
    }

    String html() {
        return page + "</html>\n";
    }

    static String csv(Table table) {
        return Stream.concat(Stream.of(table.header()), table.rows().stream())
                .map(cells -> cells.stream().map(Report::csvCell).collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining());
    }

    /** A leading apostrophe keeps a spreadsheet from reading a label as a formula. */
    private static String csvCell(String cell) {
        String text = FORMULA.matcher(cell).lookingAt() ? "'" + cell : cell;
        return text.contains(",") || text.contains("\"") ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    private static String row(String tag, List<String> cells) {
        return cells.stream()
                .map(cell -> element(tag, cell).strip())
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
    }
}
