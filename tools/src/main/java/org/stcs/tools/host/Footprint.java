package org.stcs.tools.host;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.io.File;
import javax.imageio.ImageIO;

/** Keeps libraries from leaving files, or asking the network, on their own account. Call it before they are loaded. */
public final class Footprint {
    /** No directory can be made under it. */
    private static final String NOWHERE = "/dev/null";

    private Footprint() {}

    /** For JNA, Chronicle and the JDK's fonts. */
    public static void contain() {
        // For a user with no name the JDK's home is "?", where caches would be made in the working directory.
        if (!new File(System.getProperty("user.home")).isAbsolute()) {
            System.setProperty("user.home", NOWHERE);
        }
        // Chronicle otherwise makes a directory "target" in the temporary one, and never uses it.
        System.getProperties().putIfAbsent("project.build.directory", NOWHERE);
    }

    /**
     * Prepares to draw with no display, and returns whether Java can draw text here. A server often has no fonts, or a Java
     * without the library for them. After this, host names may be looked up in {@code /etc/hosts} alone.
     */
    public static boolean prepareDrawing() {
        System.setProperty("java.awt.headless", "true");
        // The JDK names its font cache after this host, and would ask a name server for the address.
        if (new File("/etc/hosts").isFile()) {
            System.getProperties().putIfAbsent("jdk.net.hosts.file", "/etc/hosts");
        }
        try {
            ImageIO.setUseCache(false);
            new Font(Font.SANS_SERIF, Font.PLAIN, 1).getStringBounds("0", new FontRenderContext(null, true, true));
            return true;
        } catch (LinkageError | InternalError | RuntimeException noFonts) {
            return false;
        }
    }
}
