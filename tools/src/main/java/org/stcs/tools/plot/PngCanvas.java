package org.stcs.tools.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;

/**
 * Draws a PNG picture. This needs fonts, so {@link org.stcs.tools.host.LibrarySettings#prepareDrawing} must have succeeded.
 */
public final class PngCanvas implements Canvas {
    private final BufferedImage picture;
    private final Graphics2D graphics;

    public PngCanvas(int width, int height) {
        picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        graphics = picture.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
        graphics.setColor(Color.BLACK);
    }

    @Override
    public void image(BufferedImage image, int left, int top) {
        graphics.drawImage(image, left, top, null);
    }

    @Override
    public void line(int fromX, int fromY, int toX, int toY) {
        graphics.drawLine(fromX, fromY, toX, toY);
    }

    @Override
    public void text(String text, int x, int y, Anchor anchor, Style style) {
        graphics.setFont(new Font(Font.SANS_SERIF, style.bold ? Font.BOLD : Font.PLAIN, style.size));
        int width = graphics.getFontMetrics().stringWidth(text);
        int before =
                switch (anchor) {
                    case START -> 0;
                    case MIDDLE -> width / 2;
                    case END -> width;
                };
        AffineTransform upright = graphics.getTransform();
        graphics.rotate(style == Style.UPWARDS ? -Math.PI / 2 : 0, x, y);
        graphics.drawString(text, x - before, y);
        graphics.setTransform(upright);
    }

    @Override
    public byte[] encode() throws IOException {
        return encode(picture);
    }

    static byte[] encode(BufferedImage image) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image, "png", bytes);
        return bytes.toByteArray();
    }
}
