package org.stcs.replay.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.stcs.replay.file.Archive.Member;

/** The files of a tar. */
final class TarMembers {
    private static final int MAGIC_POSITION = 257;
    private static final int RECORD_BYTES = 512;

    private TarMembers() {}

    static boolean recognises(InputFile file) throws IOException {
        return file.has(MAGIC_POSITION, "ustar");
    }

    /**
     * Opens a new stream at each header. A single stream would read through all the data, and Commons Compress's
     * {@code TarFile} would load every entry before the limit on members could be checked.
     */
    static List<Member> of(InputFile file) throws IOException {
        List<Member> members = new ArrayList<>();
        for (long position = 0; position < file.size(); ) {
            TarArchiveInputStream header =
                    new TarArchiveInputStream(file.stream(position, file.size() - position), "UTF-8");
            TarArchiveEntry entry = header.getNextEntry();
            if (entry == null) {
                break;
            }
            if (entry.isSparse()) {
                throw file.refusal("holds a sparse file; unpack it with tar first");
            }
            long start = position + header.getBytesRead();
            file.checkHolds(start, entry.getSize());
            // Commons Compress reports links as empty files.
            if (entry.isFile() && !entry.isSymbolicLink() && !entry.isLink()) {
                members.add(new Tarred(file, entry.getName(), start, entry.getSize()));
                Archive.checkCount(file, members.size());
            }
            position = (start + entry.getSize() + RECORD_BYTES - 1) & -RECORD_BYTES;
        }
        return members;
    }

    private record Tarred(InputFile file, String name, long start, long size) implements Member {
        @Override
        public ByteBuffer head(int most) throws IOException {
            return file.read(start, (int) Math.min(most, size));
        }

        @Override
        public InputFile open() throws IOException {
            return file.part(start, size);
        }
    }
}
