package org.stcs.replay;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.stcs.estimator.Link;

/** Four blocks of {@link Traces#ramp}, as other programs saved them. The script {@code make-saved} makes them. */
public final class Saved {
    public static final Link LINK = Link.seeded(8, 5, 3, 1);
    public static final int FLOATS = 120;

    private Saved() {}

    public static Map<String, byte[]> files() throws IOException {
        return filesIn("/saved.zip");
    }

    static void unpack(String archive, Path folder) throws IOException {
        for (Map.Entry<String, byte[]> file : filesIn(archive).entrySet()) {
            Files.write(folder.resolve(file.getKey()), file.getValue());
        }
    }

    static Map<String, byte[]> filesIn(String archive) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        try (InputStream resource = Saved.class.getResourceAsStream(archive);
                ZipInputStream zip = new ZipInputStream(resource)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                files.put(entry.getName(), zip.readAllBytes());
            }
        }
        return files;
    }
}
