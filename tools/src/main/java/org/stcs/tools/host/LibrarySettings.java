package org.stcs.tools.host;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.io.File;
import javax.imageio.ImageIO;

/**
 * Users are promised that a run leaves only the files that they asked for, and contacts only the addresses that they gave. These
 * settings keep the libraries to that. Each is read only once, so it must be made before its library is loaded.
 */
public final class LibrarySettings {
    private LibrarySettings() {}

    /**
     * For a user with no name, as in many containers, the JDK's home directory is "?". JNA and the font system would then put their
     * caches under the working directory. No directory can be made under {@code /dev/null}.
     */
    public static void avoidStrayCaches() {
        if (!new File(System.getProperty("user.home")).isAbsolute()) {
            System.setProperty("user.home", "/dev/null");
        }
    }

    /**
     * Prepares to draw with no display, and returns whether Java can draw text here. A server often has no fonts, and Java then fails
     * in several ways. Users are promised one clear line before the work starts, and that SVG pictures and experiments work without fonts.
     */
    public static boolean prepareDrawing() {
        System.setProperty("java.awt.headless", "true");
        // The JDK names its font cache after this host, and would otherwise ask a name server for the address.
        System.getProperties().putIfAbsent("jdk.net.hosts.file", "/etc/hosts");
        try {
            ImageIO.setUseCache(false);
            new Font(Font.SANS_SERIF, Font.PLAIN, 1).getStringBounds("0", new FontRenderContext(null, true, true));
            return true;
        } catch (LinkageError | InternalError | RuntimeException noFonts) {
            return false;
        }
    }
}
