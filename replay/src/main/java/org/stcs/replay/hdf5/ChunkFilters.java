package org.stcs.replay.hdf5;

import io.jhdf.ObjectHeader;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.zip.InflaterInputStream;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;

/**
 * Decodes a chunk through its filters. jHDF's pipeline inflates without a size limit, does not verify Fletcher-32
 * checksums, and ignores a chunk's mask of skipped filters.
 */
final class ChunkFilters {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER32 = 3;
    private static final int LZF = 32_000;
    private static final int FLETCHER_MODULUS = 0xFFFF;

    private final InputFile file;
    private final String name;
    private final int chunkBytes;
    private final List<FilterInfo> filters;

    ChunkFilters(InputFile file, ObjectHeader header, String name, int chunkBytes) throws BadInputException {
        this.file = file;
        this.name = name;
        this.chunkBytes = chunkBytes;
        filters = header.getMessagesOfType(FilterPipelineMessage.class).stream()
                .flatMap(pipeline -> pipeline.getFilters().stream())
                .toList();
        for (FilterInfo filter : filters) {
            if (!Set.of(DEFLATE, SHUFFLE, FLETCHER32, LZF).contains(filter.getId())) {
                throw file.refusal(name + " needs HDF5 filter " + filter.getId() + " ("
                        + BadInputException.excerpt(String.valueOf(filter.getName()))
                        + "); save it with gzip, lzf or no compression");
            }
        }
    }

    byte[] decode(byte[] stored, BitSet skipped) throws BadInputException {
        byte[] bytes = stored;
        for (int i = filters.size() - 1; i >= 0; i--) {
            boolean checksummed = filters.subList(0, i).stream().anyMatch(filter -> filter.getId() == FLETCHER32);
            int length = chunkBytes + (checksummed ? Integer.BYTES : 0);
            bytes = switch (skipped.get(i) ? 0 : filters.get(i).getId()) {
                case DEFLATE -> inflated(bytes, length);
                case SHUFFLE ->
                    new ByteShuffleFilter().decode(bytes, new int[] {
                        Math.min(filters.get(i).getData()[0], length)
                    });
                case FLETCHER32 -> checked(bytes);
                case LZF -> new LzfFilter().decode(bytes, new int[] {0, 0, length});
                default -> bytes;
            };
        }
        if (bytes.length != chunkBytes) {
            throw wrongSize();
        }
        return bytes;
    }

    private BadInputException wrongSize() {
        return file.refusal(name + " is damaged: a chunk does not unpack to its " + chunkBytes + " bytes");
    }

    private byte[] inflated(byte[] packed, int length) throws BadInputException {
        try (InputStream stream = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            byte[] bytes = new byte[length];
            // Reading one byte past the end makes the inflater verify its checksum.
            if (stream.readNBytes(bytes, 0, length) < length || stream.read() >= 0) {
                throw wrongSize();
            }
            return bytes;
        } catch (IOException damage) {
            throw file.damaged("compressed data", damage);
        }
    }

    private byte[] checked(byte[] bytes) throws BadInputException {
        int length = bytes.length - Integer.BYTES;
        int sum = 0;
        int sumOfSums = 0;
        for (int at = 0; at < length; at += 2) {
            sum = (sum + ((bytes[at] & 0xFF) << Byte.SIZE | (at + 1 < length ? bytes[at + 1] & 0xFF : 0)))
                    % FLETCHER_MODULUS;
            sumOfSums = (sumOfSums + sum) % FLETCHER_MODULUS;
        }
        ByteBuffer stated = ByteBuffer.wrap(bytes, length, Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        if (stated.getChar() % FLETCHER_MODULUS != sum || stated.getChar() % FLETCHER_MODULUS != sumOfSums) {
            throw file.refusal(name + " is damaged: a chunk does not match its checksum");
        }
        return Arrays.copyOf(bytes, length);
    }
}
