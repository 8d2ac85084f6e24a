package org.stcs.replay.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The files inside a zip or a tar. One that is not compressed is read where it lies, and no name is ever a path. */
public final class Archive {
    private static final int MAX_MEMBERS = 10_000;
    private static final int TAR_MAGIC_POSITION = 257;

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
        return isZip(file) || file.has(TAR_MAGIC_POSITION, "ustar");
    }

    private static boolean isZip(InputFile file) throws IOException {
        return file.has(0, "PK\3\4") || file.has(0, "PK\5\6");
    }

    public static List<Member> members(InputFile file) throws IOException {
        boolean zip = isZip(file);
        List<Member> members;
        try {
            members = zip ? zipped(file) : tarred(file);
        } catch (IOException | RuntimeException damage) {
            throw file.damaged(zip ? "zip directory" : "tar directory", damage);
        }
        if (members.size() > MAX_MEMBERS) {
            throw file.refusal("holds " + members.size() + " files; the limit is " + MAX_MEMBERS);
        }
        // macOS adds a companion to each file.
        return members.stream()
                .filter(member -> !("/" + member.name()).contains("/._"))
                .toList();
    }

    private static List<Member> zipped(InputFile file) throws IOException {
        ZipFile zip = file.closeWith(
                ZipFile.builder().setSeekableByteChannel(file.channel()).get());
        List<Member> members = new ArrayList<>();
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (!entry.isDirectory()) {
                members.add(new Zipped(file, zip, entry));
            }
        }
        return members;
    }

    private static List<Member> tarred(InputFile file) throws IOException {
        List<Member> members = new ArrayList<>();
        for (TarArchiveEntry entry :
                file.closeWith(new TarFile(file.channel().position(0))).getEntries()) {
            if (entry.isSparse()) {
                throw file.refusal("holds a sparse file; unpack it with tar first");
            }
            if (entry.isFile()) {
                members.add(new Tarred(file, entry.getName(), entry.getDataOffset(), entry.getSize()));
            }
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

    private record Zipped(InputFile file, ZipFile zip, ZipArchiveEntry entry) implements Member {
        @Override
        public String name() {
            return entry.getName();
        }

        @Override
        public long size() {
            return entry.getSize();
        }

        @Override
        public ByteBuffer head(int most) throws IOException {
            try (InputStream content = content()) {
                return ByteBuffer.wrap(content.readNBytes(most));
            } catch (IOException | RuntimeException damage) {
                throw file.damaged("compressed data", damage);
            }
        }

        private InputStream content() throws BadInputException {
            String name = "'" + BadInputException.excerpt(name()) + "'";
            if ((entry.getMethod() != ZipEntry.STORED && entry.getMethod() != ZipEntry.DEFLATED)
                    || !zip.canReadEntryData(entry)) {
                throw file.refusal(name + " is encrypted, or compressed with another method than deflate");
            }
            file.checkHolds(entry.getDataOffset(), entry.getCompressedSize());
            if (size() < 0 || size() / Scratch.MAX_DEFLATE_RATIO > entry.getCompressedSize()) {
                throw file.refusal(
                        name + " claims " + size() + " bytes, which " + entry.getCompressedSize() + " cannot hold");
            }
            try {
                return zip.getInputStream(entry);
            } catch (IOException damage) {
                throw file.damaged("zip directory", damage);
            }
        }

        @Override
        public InputFile open() throws IOException {
            InputFile member = entry.getMethod() == ZipEntry.STORED
                    ? file.part(entry.getDataOffset(), size())
                    : Scratch.unpack(file, content(), size());
            CRC32 sum = new CRC32();
            member.forEachPiece(sum::update);
            if (sum.getValue() != entry.getCrc()) {
                throw file.refusal(
                        "is damaged: '" + BadInputException.excerpt(name()) + "' does not match its checksum");
            }
            return member;
        }
    }
}
