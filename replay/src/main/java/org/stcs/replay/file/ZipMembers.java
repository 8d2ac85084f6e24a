package org.stcs.replay.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.stcs.replay.file.Archive.Member;

/** The files of a zip. */
final class ZipMembers {
    private static final int END_RECORD_BYTES = 22;
    private static final int ZIP64_LOCATOR_BYTES = 20;
    private static final int MAX_COMMENT_BYTES = 0xFFFF;

    private ZipMembers() {}

    static boolean recognises(InputFile file) throws IOException {
        return file.has(0, "PK\3\4") || file.has(0, "PK\5\6");
    }

    static List<Member> of(InputFile file) throws IOException {
        Archive.checkCount(file, statedCount(file));
        ZipFile zip = file.closeWith(
                ZipFile.builder().setSeekableByteChannel(file.channel()).get());
        List<Member> members = new ArrayList<>();
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (!entry.isDirectory()) {
                members.add(new Zipped(file, zip, entry));
            }
        }
        Archive.checkCount(file, members.size());
        return members;
    }

    /**
     * Reads the number of members from the end record, so that the limit on members can be checked first. Commons
     * Compress loads the whole directory into memory before it reports that number.
     */
    private static long statedCount(InputFile file) throws IOException {
        int tail = (int) Math.min(file.size(), END_RECORD_BYTES + MAX_COMMENT_BYTES);
        int found = new String(file.bytes(file.size() - tail, tail), StandardCharsets.ISO_8859_1)
                .lastIndexOf("PK\5\6", tail - END_RECORD_BYTES);
        if (found < 0) {
            return 0;
        }
        long end = file.size() - tail + found;
        long locator = end - ZIP64_LOCATOR_BYTES;
        return locator >= 0 && file.has(locator, "PK\6\7")
                ? field(file, field(file, locator + 8).getLong() + 32).getLong()
                : field(file, end + 10).getChar();
    }

    private static ByteBuffer field(InputFile file, long position) throws IOException {
        return file.read(position, Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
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
            if (size() < 0 || size() / ScratchFile.MAX_DEFLATE_RATIO > entry.getCompressedSize()) {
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
                    : ScratchFile.unpack(file, content(), size());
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
