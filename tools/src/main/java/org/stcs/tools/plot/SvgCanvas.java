package org.stcs.tools.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Base64;
import java.util.Locale;

/**
 * Draws an SVG picture, for which this machine needs no fonts. Text and lines stay editable, and a map is an embedded
 * PNG.
 */
final class SvgCanvas implements Canvas {
    private final StringBuilder document = new StringBuilder();

    SvgCanvas(int width, int height) {
        add("<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink'");
        add(" width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d' font-family='sans-serif'>", width, height);
        add("<rect width='%d' height='%d' fill='white'/>", width, height);
    }

    @Override
    public void image(BufferedImage image, int left, int top) throws IOException {
        add("<image x='%d' y='%d' width='%d' height='%d'", left, top, image.getWidth(), image.getHeight());
        add(" image-rendering='optimizeSpeed' style='image-rendering:pixelated'");
        add(" xlink:href='data:image/png;base64,%s'/>", Base64.getEncoder().encodeToString(PngCanvas.encode(image)));
    }

    /** The line runs through the centres of its pixels, as in a PNG. */
    @Override
    public void line(int fromX, int fromY, int toX, int toY) {
        add("<line x1='%d.5' y1='%d.5' x2='%d.5' y2='%d.5' stroke='black'/>", fromX, fromY, toX, toY);
    }

    @Override
    public void text(String text, int x, int y, Anchor anchor, Style style) {
        add(
                "<text x='%d' y='%d' text-anchor='%s' font-size='%d'%s%s>%s</text>",
                x,
                y,
                anchor.name().toLowerCase(Locale.ROOT),
                style.size,
                style.bold ? " font-weight='bold'" : "",
                style == Style.UPWARDS ? " transform='rotate(-90 " + x + " " + y + ")'" : "",
                Markup.escape(text));
    }

    @Override
    public byte[] encode() {
        return (document + "</svg>\n").getBytes(UTF_8);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not among ours.
    private void add(String format, Object... values) {
        document.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
