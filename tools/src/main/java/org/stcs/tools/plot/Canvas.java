package org.stcs.tools.plot;

import java.awt.image.BufferedImage;
import java.io.IOException;

/** A white picture that is drawn on in black. Coordinates are in pixels from its top left corner. */
public interface Canvas {
    /** The size and weight of a text. */
    enum Style {
        TICK(11, false),
        LABEL(12, false),
        /** A label that reads upwards. */
        UPWARDS(12, false),
        TITLE(13, true);

        final int size;
        final boolean bold;

        Style(int size, boolean bold) {
            this.size = size;
            this.bold = bold;
        }
    }

    /** Which part of a text stands at its coordinates. */
    enum Anchor {
        START,
        MIDDLE,
        END
    }

    void image(BufferedImage image, int left, int top) throws IOException;

    void line(int fromX, int fromY, int toX, int toY);

    /** The point lies on the text's baseline. No character has a special meaning. */
    void text(String text, int x, int y, Anchor anchor, Style style);

    /** Returns the content of the picture's file. */
    byte[] encode() throws IOException;
}
