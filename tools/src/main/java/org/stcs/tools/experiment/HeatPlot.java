package org.stcs.tools.experiment;

import static org.stcs.tools.report.Numbers.plain;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import org.stcs.tools.experiment.Figure.Heat;

/** A heat map with its axes and colour bar. XChart's own kind came out with neither. */
final class HeatPlot {
    private static final Color[] RAMP = {
        new Color(0x440154), new Color(0x3b528b), new Color(0x21918c), new Color(0x5ec962), new Color(0xfde725)
    };
    private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
    private static final int MAX_LABELS = 11;
    private static final int BAR_LABELS = 4;

    private final Heat panel;
    private final Graphics2D graphics;
    private final Rectangle area;

    private HeatPlot(Heat panel, BufferedImage image) {
        this.panel = panel;
        graphics = image.createGraphics();
        area = new Rectangle(60, 30, image.getWidth() - 145, image.getHeight() - 75);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    }

    static BufferedImage draw(Heat panel, int width, int height) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        HeatPlot plot = new HeatPlot(panel, image);
        plot.drawCells();
        plot.drawBar();
        plot.drawAxes();
        plot.graphics.dispose();
        return image;
    }

    private void drawCells() {
        for (int x = 0; x < panel.xs().size(); x++) {
            for (int y = 0; y < panel.ys().size(); y++) {
                double level = panel.levels().get(x).get(y);
                graphics.setColor(colour((level - panel.lowDb()) / (panel.highDb() - panel.lowDb())));
                graphics.fillRect(across(x), up(y + 1), across(x + 1) - across(x), up(y) - up(y + 1));
            }
        }
    }

    private void drawBar() {
        int left = area.x + area.width + 12;
        for (int row = 0; row < area.height; row++) {
            graphics.setColor(colour(1 - (double) row / area.height));
            graphics.fillRect(left, area.y + row, 12, 1);
        }
        graphics.setColor(Color.BLACK);
        graphics.setFont(FONT);
        for (int i = 0; i <= BAR_LABELS; i++) {
            double level = panel.highDb() - (panel.highDb() - panel.lowDb()) * i / BAR_LABELS;
            text(plain(level) + " dB", left + 16, area.y + area.height * i / BAR_LABELS, 0);
        }
    }

    private void drawAxes() {
        int bottom = area.y + area.height;
        for (int x = 0; x < panel.xs().size(); x += stride(panel.xs().size())) {
            graphics.drawLine(across(x + 0.5), bottom, across(x + 0.5), bottom + 3);
            text(plain(panel.xs().get(x)), across(x + 0.5), bottom + 12, 0.5);
        }
        for (int y = 0; y < panel.ys().size(); y += stride(panel.ys().size())) {
            graphics.drawLine(area.x - 4, up(y + 0.5), area.x - 1, up(y + 0.5));
            text(plain(panel.ys().get(y)), area.x - 7, up(y + 0.5), 1);
        }
        graphics.setFont(FONT.deriveFont(Font.BOLD, 13));
        text(panel.title(), area.x + area.width / 2, area.y - 14, 0.5);
        graphics.setFont(FONT.deriveFont(12f));
        text(panel.across(), area.x + area.width / 2, bottom + 30, 0.5);
        graphics.rotate(-Math.PI / 2);
        text(panel.up(), -(area.y + area.height / 2), 18, 0.5);
    }

    /** A power of two, so that the middle angle gets a label. */
    private static int stride(int cells) {
        return Math.max(Integer.highestOneBit((cells - 1) / MAX_LABELS) * 2, 1);
    }

    private int across(double cell) {
        return area.x + (int) (cell * area.width / panel.xs().size());
    }

    private int up(double cell) {
        return area.y + area.height - (int) (cell * area.height / panel.ys().size());
    }

    /** The share {@code before} of the text lies left of {@code x}. */
    private void text(String text, int x, int middle, double before) {
        graphics.drawString(text, x - (int) (before * graphics.getFontMetrics().stringWidth(text)), middle + 4);
    }

    private static Color colour(double share) {
        double place = Math.max(0, Math.min(share, 1)) * (RAMP.length - 1);
        int index = Math.min((int) place, RAMP.length - 2);
        float[] mixed = RAMP[index].getRGBColorComponents(null);
        float[] next = RAMP[index + 1].getRGBColorComponents(null);
        for (int i = 0; i < mixed.length; i++) {
            mixed[i] += (float) (place - index) * (next[i] - mixed[i]);
        }
        return new Color(mixed[0], mixed[1], mixed[2]);
    }
}
