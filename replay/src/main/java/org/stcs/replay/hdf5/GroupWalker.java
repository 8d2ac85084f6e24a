package org.stcs.replay.hdf5;

import io.jhdf.Constants;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SymbolTableMessage;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.stcs.replay.array.ArrayFormat;
import org.stcs.replay.array.Variable;
import org.stcs.replay.file.BadInputException;

/**
 * Walks the tree of groups, and visits each object once. Only hard links are followed, so no other file is ever opened.
 */
final class GroupWalker {
    private static final int SOFT_LINK_CACHE = 2;

    /** Octave stores each variable as a group with these two members. */
    private static final Set<String> OCTAVE_MEMBERS = Set.of("type", "value");

    /** These groups hold the contents of MATLAB's cells and objects, which are not searched. */
    private static final Set<String> MATLAB_PRIVATE = Set.of("#refs#", "#subsystem#");

    private final BoundedStorage storage;
    private final boolean matlab;
    private final Set<Long> seen = new HashSet<>();
    private final List<Variable> found = new ArrayList<>();

    GroupWalker(BoundedStorage storage, boolean matlab) {
        this.storage = storage;
        this.matlab = matlab;
    }

    List<Variable> variablesUnder(long root) throws BadInputException {
        seen.add(root);
        visitMembers(ObjectHeaderReader.read(storage, root), "", matlab, 0);
        return found;
    }

    /** {@code reversed} is true for MATLAB and Octave, which reverse the axes and store structs as groups. */
    private void visitMembers(ObjectHeader group, String path, boolean reversed, int depth) throws BadInputException {
        Map<String, Long> members = members(group);
        Long value = members.get("value");
        if (value != null && depth > 0 && !matlab && members.keySet().equals(OCTAVE_MEMBERS) && hasOctaveMark(group)) {
            visit(value, path, true, depth);
            return;
        }
        for (Map.Entry<String, Long> member : members.entrySet()) {
            String name = member.getKey();
            if (!(matlab && MATLAB_PRIVATE.contains(name))) {
                String shortened = name.substring(0, Math.min(name.length(), ArrayFormat.MAX_NAME_LENGTH));
                visit(
                        member.getValue(),
                        path + (depth == 0 ? "" : (reversed ? "." : "/")) + shortened,
                        reversed,
                        depth);
            }
        }
    }

    private static boolean hasOctaveMark(ObjectHeader group) {
        return group.getMessagesOfType(AttributeMessage.class).stream()
                .anyMatch(attribute -> attribute.getName().equals(ObjectHeaderReader.OCTAVE_ATTRIBUTE));
    }

    private void visit(long address, String path, boolean reversed, int depth) throws BadInputException {
        if (!seen.add(address)) {
            return;
        }
        ObjectHeader header;
        try {
            header = ObjectHeaderReader.read(storage, address);
        } catch (HdfException
                | BufferUnderflowException
                | IllegalArgumentException
                | IndexOutOfBoundsException unknown) {
            // An unsupported object, such as a virtual dataset, must not prevent reading the others.
            ArrayFormat.add(storage.file, found, Variable.unreadable(path, BadInputException.rootCause(unknown)));
            return;
        }
        if (header.hasMessageOfType(DataSpaceMessage.class)) {
            ArrayFormat.add(storage.file, found, new Dataset(storage, header, path, reversed).variable());
        } else if (depth < ArrayFormat.MAX_DEPTH) {
            visitMembers(header, path, reversed, depth + 1);
        } else {
            ArrayFormat.add(storage.file, found, Variable.unreadable(path, "groups are nested too deeply"));
        }
    }

    private Map<String, Long> members(ObjectHeader group) throws BadInputException {
        Map<String, Long> members = new TreeMap<>();
        for (SymbolTableMessage table : group.getMessagesOfType(SymbolTableMessage.class)) {
            ByteBuffer names = new LocalHeap(storage, table.getLocalHeapAddress()).getDataBuffer();
            for (long node :
                    BTreeV1.createGroupBTree(storage, table.getBTreeAddress()).getChildAddresses()) {
                for (SymbolTableEntry entry : new GroupSymbolTableNode(storage, node).getSymbolTableEntries()) {
                    if (entry.getCacheType() != SOFT_LINK_CACHE) {
                        names.clear().position(entry.getLinkNameOffset());
                        members.put(Utils.readUntilNull(names), entry.getObjectHeaderAddress());
                        ArrayFormat.checkCount(storage.file, members.size());
                    }
                }
            }
        }
        for (LinkMessage link : links(group)) {
            if (link.getLinkType() == LinkMessage.LinkType.HARD) {
                members.put(link.getLinkName(), link.getHardLinkAddress());
            }
        }
        return members;
    }

    private List<LinkMessage> links(ObjectHeader group) throws BadInputException {
        List<LinkMessage> links = new ArrayList<>(group.getMessagesOfType(LinkMessage.class));
        for (LinkInfoMessage info : group.getMessagesOfType(LinkInfoMessage.class)) {
            if (info.getBTreeNameIndexAddress() != Constants.UNDEFINED_ADDRESS) {
                // jHDF loads the whole B-tree at once, so check the record count in its header first.
                long countAddress = info.getBTreeNameIndexAddress() + 18 + storage.getSizeOfOffsets();
                ArrayFormat.checkCount(storage.file, storage.number(countAddress, storage.getSizeOfLengths()));
                LinkHeap heap = new LinkHeap(storage, info.getFractalHeapAddress());
                for (LinkNameForIndexedGroupRecord entry : new BTreeV2<LinkNameForIndexedGroupRecord>(
                                storage, info.getBTreeNameIndexAddress())
                        .getRecords()) {
                    links.add(LinkMessage.fromBuffer(heap.get(entry.getId()), storage.getSuperblock()));
                }
            }
        }
        return links;
    }
}
