package org.stcs.tools.plot;

import static org.stcs.tools.report.Numbers.plain;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.stream.IntStream;
import org.stcs.tools.plot.Axis.Tick;
import org.stcs.tools.plot.Canvas.Anchor;
import org.stcs.tools.plot.Canvas.Style;

/** A heat map with its axes and colour bar. XChart's heat map is not used, because it drew neither. */
public final class HeatPlot {
    private static final Color[] RAMP = {
        new Color(0x440154), new Color(0x3b528b), new Color(0x21918c), new Color(0x5ec962), new Color(0xfde725)
    };
    private static final int BAR_WIDTH = 12;
    private static final int BAR_STEP_DB = 10;

    /** The distance in pixels from a text's middle to its baseline. */
    private static final int HALF_TEXT = 4;

    private final String title;
    private final Axis across;
    private final Axis up;
    private final double[][] levelsDb;
    private final int lowestDb;

    /**
     * @param levelsDb shape (across, up)
     * @param lowestDb the colours run from this up to 0 dB, and other levels are clipped
     */
    public HeatPlot(String title, Axis across, Axis up, double[][] levelsDb, int lowestDb) {
        this.title = title;
        this.across = across;
        this.up = up;
        this.levelsDb = levelsDb;
        this.lowestDb = lowestDb;
    }

    public void draw(Canvas canvas, Rectangle panel) throws IOException {
        Rectangle area = new Rectangle(panel.x + 60, panel.y + 30, panel.width - 145, panel.height - 75);
        canvas.image(cells(levelsDb, area.width, area.height), area.x, area.y);
        drawBar(canvas, area);
        drawAxes(canvas, area);
    }

    /** A pixel that covers several cells shows the strongest, so that no path is lost. */
    private BufferedImage cells(double[][] levels, int width, int height) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        int[] columns = firstCells(levels.length, width);
        int[] rows = firstCells(levels[0].length, height);
        for (int x = 0; x < width; x++) {
            for (int y = 0; y < height; y++) {
                double level = lowestDb;
                for (int column = columns[x]; column < Math.max(columns[x + 1], columns[x] + 1); column++) {
                    for (int row = rows[y]; row < Math.max(rows[y + 1], rows[y] + 1); row++) {
                        level = Math.max(level, levels[column][row]);
                    }
                }
                image.setRGB(x, height - 1 - y, colour(Math.min(1 - level / lowestDb, 1)));
            }
        }
        return image;
    }

    private static int[] firstCells(int cells, int pixels) {
        return IntStream.rangeClosed(0, pixels)
                .map(pixel -> pixel * cells / pixels)
                .toArray();
    }

    private void drawBar(Canvas canvas, Rectangle area) throws IOException {
        int left = area.x + area.width + 12;
        double[] rising = IntStream.range(0, area.height)
                .mapToDouble(row -> lowestDb * (1 - (row + 0.5) / area.height))
                .toArray();
        canvas.image(cells(new double[][] {rising}, BAR_WIDTH, area.height), left, area.y);
        for (int level = 0; level >= lowestDb; level -= BAR_STEP_DB) {
            int y = area.y + area.height * level / lowestDb;
            canvas.text(plain(level) + " dB", left + BAR_WIDTH + 4, y + HALF_TEXT, Anchor.START, Style.TICK);
        }
    }

    private void drawAxes(Canvas canvas, Rectangle area) {
        int bottom = area.y + area.height;
        for (Tick tick : across.ticks()) {
            int x = area.x + (int) ((tick.cell() + 0.5) * area.width / levelsDb.length);
            canvas.line(x, bottom, x, bottom + 3);
            canvas.text(tick.text(), x, bottom + 16, Anchor.MIDDLE, Style.TICK);
        }
        for (Tick tick : up.ticks()) {
            int y = bottom - 1 - (int) ((tick.cell() + 0.5) * area.height / levelsDb[0].length);
            canvas.line(area.x - 4, y, area.x - 1, y);
            canvas.text(tick.text(), area.x - 7, y + HALF_TEXT, Anchor.END, Style.TICK);
        }
        canvas.text(title, area.x + area.width / 2, area.y - 10, Anchor.MIDDLE, Style.TITLE);
        canvas.text(across.label(), area.x + area.width / 2, bottom + 34, Anchor.MIDDLE, Style.LABEL);
        canvas.text(up.label(), area.x - 42, area.y + area.height / 2, Anchor.MIDDLE, Style.UPWARDS);
    }

    /** {@code share} is from 0 to 1. */
    private static int colour(double share) {
        double place = share * (RAMP.length - 1);
        int index = Math.min((int) place, RAMP.length - 2);
        float[] mixed = RAMP[index].getRGBColorComponents(null);
        float[] next = RAMP[index + 1].getRGBColorComponents(null);
        for (int i = 0; i < mixed.length; i++) {
            mixed[i] += (float) (place - index) * (next[i] - mixed[i]);
        }
        return new Color(mixed[0], mixed[1], mixed[2]).getRGB();
    }
}
