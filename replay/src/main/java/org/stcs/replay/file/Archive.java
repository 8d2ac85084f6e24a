package org.stcs.replay.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The files inside a zip or tar archive. Uncompressed members are read in place. Member names are never used as paths
 * on disk.
 */
public final class Archive {
    private static final int MAX_MEMBERS = 10_000;

    private Archive() {}

    /** One file of an archive. */
    public interface Member {
        String name();

        long size();

        /** Returns the member's first bytes, without decompressing the rest. */
        ByteBuffer head(int most) throws IOException;

        /** Opens the whole member, and verifies its checksum if it has one. It is closed together with the archive. */
        InputFile open() throws IOException;
    }

    public static boolean isArchive(InputFile file) throws IOException {
        return ZipMembers.recognises(file) || TarMembers.recognises(file);
    }

    /** If two members have the same name, the later one is kept, as when an updated archive is extracted. */
    public static List<Member> members(InputFile file) throws IOException {
        boolean zip = ZipMembers.recognises(file);
        Map<String, Member> byName = new LinkedHashMap<>();
        try {
            (zip ? ZipMembers.of(file) : TarMembers.of(file)).forEach(member -> byName.put(member.name(), member));
        } catch (IOException | RuntimeException damage) {
            throw file.damaged(zip ? "zip directory" : "tar directory", damage);
        }
        // macOS adds a "._" metadata file for each real file.
        return byName.values().stream()
                .filter(member -> !("/" + member.name()).contains("/._"))
                .toList();
    }

    static void checkCount(InputFile file, long members) throws BadInputException {
        if (members > MAX_MEMBERS) {
            throw file.refusal("holds more than the limit of " + MAX_MEMBERS + " files");
        }
    }
}
