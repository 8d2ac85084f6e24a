package org.stcs.replay.hdf5;

import io.jhdf.ObjectHeader;
import io.jhdf.Utils;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.Message;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;

/**
 * Reads only those messages of an object header that locate its values or members. jHDF's reader fails on attributes
 * that it does not support, and misreads a reference to a named datatype as the datatype itself.
 *
 * <pre>
 *   version 1: | 1 | 7 unused | length, in 4 | 4 unused | messages: | type, in 2 | length | flags | 3 unused | body
 *   version 2: | OHDR | 2 | flags | as they say: 16, 4 | length | messages: | type | length | flags | order | body
 * </pre>
 */
final class ObjectHeaderReader {
    static final String OCTAVE_ATTRIBUTE = "OCTAVE_NEW_FORMAT";

    /**
     * The message types that are read: dataspace, link info, datatype, link, external files, layout, filters and symbol
     * table.
     */
    private static final Set<Integer> NEEDED = Set.of(1, 2, 3, 6, 7, 8, 11, 17);

    private static final int ATTRIBUTE = 12;
    private static final int CONTINUATION = 16;
    private static final int OLD_PREFIX_BYTES = 16;

    private static final int HAS_ORDER = 0x04;
    private static final int HAS_THRESHOLDS = 0x10;
    private static final int HAS_TIMES = 0x20;

    private static final int SHARED = 0x02;
    private static final int SHARED_IN_HEAP = 1;

    private final BoundedStorage storage;
    private final boolean mayShare;
    private final boolean old;
    private final boolean ordered;
    private final Queue<ByteBuffer> blocks = new ArrayDeque<>();
    private final List<Message> messages = new ArrayList<>();

    private ObjectHeaderReader(BoundedStorage storage, long address, boolean mayShare) {
        this.storage = storage;
        this.mayShare = mayShare;
        old = storage.number(address, 1) == 1;
        int flags = old ? 0 : (int) storage.number(address + 5, 1);
        ordered = (flags & HAS_ORDER) != 0;
        if (old) {
            blocks.add(storage.map(address + OLD_PREFIX_BYTES, storage.number(address + 8, Integer.BYTES)));
        } else {
            int lengthAt = 6 + ((flags & HAS_TIMES) == 0 ? 0 : 16) + ((flags & HAS_THRESHOLDS) == 0 ? 0 : 4);
            int lengthBytes = 1 << (flags & 3);
            long length = lengthAt + lengthBytes + storage.number(address + lengthAt, lengthBytes);
            blocks.add(storage.structure("OHDR", address, length).position(lengthAt + lengthBytes));
        }
    }

    static ObjectHeader read(BoundedStorage storage, long address) {
        return new ObjectHeader.ObjectHeaderV2(address, new ObjectHeaderReader(storage, address, true).messages());
    }

    private List<Message> messages() {
        int prefixBytes = old ? 8 : (ordered ? 6 : 4);
        while (!blocks.isEmpty()) {
            ByteBuffer block = blocks.remove();
            while (block.remaining() >= prefixBytes) {
                int length = prefixBytes + block.getChar(block.position() + (old ? 2 : 1));
                take(block.slice(block.position(), length).order(ByteOrder.LITTLE_ENDIAN), prefixBytes);
                block.position(block.position() + length);
            }
        }
        return messages;
    }

    private void take(ByteBuffer message, int prefixBytes) {
        int type = old ? message.getChar(0) : message.get(0) & 0xFF;
        boolean shared = (message.get(old ? 4 : 3) & SHARED) != 0;
        ByteBuffer body = message.duplicate().position(prefixBytes).order(ByteOrder.LITTLE_ENDIAN);
        if (type == CONTINUATION) {
            long address = storage.address(body);
            long length = Utils.readBytesAsUnsignedLong(body, storage.getSizeOfLengths());
            blocks.add(old ? storage.map(address, length) : storage.structure("OCHK", address, length - Integer.BYTES));
        } else if (NEEDED.contains(type) && shared) {
            new ObjectHeaderReader(storage, sharedAddress(body), false)
                    .messages().stream()
                            .filter(other -> other.getMessageType() == type)
                            .forEach(messages::add);
        } else if (MessageDowngrade.isComplex(type, body)) {
            messages.add(MessageDowngrade.asCompound(body));
        } else if (NEEDED.contains(type) || (type == ATTRIBUTE && hasOctaveMark(body))) {
            MessageDowngrade.lowerVersion(type, body);
            messages.add(
                    old
                            ? Message.readObjectHeaderV1Message(message, storage)
                            : Message.readObjectHeaderV2Message(message, storage, ordered));
        }
    }

    private long sharedAddress(ByteBuffer reference) {
        int version = reference.get();
        int place = reference.get();
        if (!mayShare || version < 2 || (version > 2 && place == SHARED_IN_HEAP)) {
            throw new HdfException("its header is shared in a way that is not read");
        }
        return storage.address(reference);
    }

    /**
     * Looks for Octave's attribute without parsing the message. The name begins at byte 8 or 9, depending on the
     * version.
     */
    private static boolean hasOctaveMark(ByteBuffer attribute) {
        int end = Math.min(attribute.limit(), attribute.position() + 9 + OCTAVE_ATTRIBUTE.length());
        return StandardCharsets.ISO_8859_1
                .decode(attribute.limit(end))
                .toString()
                .contains(OCTAVE_ATTRIBUTE);
    }
}
