package org.stcs.tools.plot;

import java.awt.image.BufferedImage;
import java.io.IOException;

/** A white sheet that is drawn on in black. Places are in pixels from its top left corner. */
public interface Canvas {
    /** Of a text. */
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

    /** Which part of a text stands at its place. */
    enum Anchor {
        START,
        MIDDLE,
        END
    }

    void image(BufferedImage image, int left, int top) throws IOException;

    void line(int fromX, int fromY, int toX, int toY);

    /** The place is on the text's baseline. Any text is shown as it is. */
    void text(String text, int x, int y, Anchor anchor, Style style);

    /** The content of the picture's file. */
    byte[] encode() throws IOException;
}
