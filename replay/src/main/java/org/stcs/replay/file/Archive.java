package org.stcs.replay.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The files inside a zip or a tar. One that is not compressed is read where it lies, and no name is ever a path. */
public final class Archive {
    private static final int MAX_MEMBERS = 10_000;

    private Archive() {}

    /** One file of an archive. */
    public interface Member {
        String name();

        long size();

        /** Its first bytes, without unpacking the rest. */
        ByteBuffer head(int most) throws IOException;

        /** All of it, checked, and closed with the archive. */
        InputFile open() throws IOException;
    }

    public static boolean isArchive(InputFile file) throws IOException {
        return ZipMembers.recognises(file) || TarMembers.recognises(file);
    }

    /** Of two with one name the later counts, as it does when an archive that was updated is unpacked. */
    public static List<Member> members(InputFile file) throws IOException {
        boolean zip = ZipMembers.recognises(file);
        Map<String, Member> byName = new LinkedHashMap<>();
        try {
            (zip ? ZipMembers.of(file) : TarMembers.of(file)).forEach(member -> byName.put(member.name(), member));
        } catch (IOException | RuntimeException damage) {
            throw file.damaged(zip ? "zip directory" : "tar directory", damage);
        }
        // macOS adds a companion to each file.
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
