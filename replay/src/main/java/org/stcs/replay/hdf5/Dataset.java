package org.stcs.replay.hdf5;

import io.jhdf.Constants;
import io.jhdf.ObjectHeader;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.stcs.replay.array.ComplexFields;
import org.stcs.replay.array.Component;
import org.stcs.replay.array.Layout;
import org.stcs.replay.array.Shapes;
import org.stcs.replay.array.Variable;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.SampleFormat;
import org.stcs.replay.file.ScratchFile;

/** One dataset: real numbers, or complex ones as a compound of two fields. */
final class Dataset {
    private static final List<String> CLASSES = List.of(
            "integer float time string bitfield opaque compound reference enum variable-length array".split(" "));

    private record Field(int offset, SampleFormat format) {}

    private final BoundedStorage storage;
    private final ObjectHeader header;
    private final String name;
    private final boolean reversed;
    private final DataType type;
    private final List<Long> shape;

    /** {@code reversed} is true for MATLAB and Octave, which display the axes in the opposite order to HDF5. */
    Dataset(BoundedStorage storage, ObjectHeader header, String name, boolean reversed) {
        this.storage = storage;
        this.header = header;
        this.name = name;
        this.reversed = reversed;
        type = header.getMessageOfType(DataTypeMessage.class).getDataType();
        shape = Arrays.stream(header.getMessageOfType(DataSpaceMessage.class)
                        .getDataSpace()
                        .getDimensionsAsLong())
                .boxed()
                .toList();
    }

    Variable variable() {
        List<Field> fields = fields();
        if (fields.isEmpty()) {
            return Variable.other(
                    name, shown(shape), CLASSES.get(type.getDataClass()) + " of " + type.getSize() + " bytes");
        }
        return new Variable(
                name,
                shown(shape),
                (fields.size() == 2 ? "complex " : "")
                        + fields.get(0).format().type().name().toLowerCase(Locale.ROOT),
                kind(fields),
                reversed ? Variable.Convention.ANY_ORDER : Variable.Convention.DOCUMENTED,
                () -> {
                    try {
                        return load(fields);
                    } catch (RuntimeException | StackOverflowError damage) {
                        throw storage.file.damaged("HDF5 structure", damage);
                    }
                });
    }

    private static Variable.Kind kind(List<Field> fields) {
        if (fields.stream().anyMatch(field -> field.format().type() == SampleFormat.Type.I64)) {
            return fields.size() == 2 ? Variable.Kind.OTHER : Variable.Kind.INT64_OR_BOOLEAN;
        }
        return fields.size() == 2 ? Variable.Kind.COMPLEX : Variable.Kind.REAL;
    }

    /** Returns one field for real items, two for complex ones, and none for anything else. */
    private List<Field> fields() {
        if (!(type instanceof CompoundDataType compound)) {
            return number(type).map(format -> new Field(0, format)).stream().toList();
        }
        for (CompoundDataMember real :
                compound.getMembers().size() == 2 ? compound.getMembers() : List.<CompoundDataMember>of()) {
            CompoundDataMember imaginary =
                    compound.getMembers().get(1 - compound.getMembers().indexOf(real));
            if (ComplexFields.arePair(real.getName(), imaginary.getName())) {
                return field(real)
                        .flatMap(first -> field(imaginary).map(second -> List.of(first, second)))
                        .orElse(List.of());
            }
        }
        return List.of();
    }

    private Optional<Field> field(CompoundDataMember member) {
        return number(member.getDataType())
                .filter(format -> member.getOffset() <= type.getSize() - format.bytes())
                .map(format -> new Field(member.getOffset(), format));
    }

    private static Optional<SampleFormat> number(DataType number) {
        int bits = Byte.SIZE * number.getSize();
        if (number instanceof FloatingPoint real && real.getBitPrecision() == bits && (bits == 32 || bits == 64)) {
            return Optional.of(new SampleFormat(SampleFormat.Type.valueOf("F" + bits), real.getByteOrder()));
        }
        if (number instanceof FixedPoint whole
                && whole.getBitPrecision() == bits
                && (List.of(8, 16, 32).contains(bits) || (bits == 64 && whole.isSigned()))) {
            return Optional.of(new SampleFormat(
                    SampleFormat.Type.valueOf((whole.isSigned() ? "I" : "U") + bits), whole.getByteOrder()));
        }
        return Optional.empty();
    }

    private List<Component> load(List<Field> fields) throws IOException {
        DataLayoutMessage layoutMessage = header.getMessageOfType(DataLayoutMessage.class);
        long bytes = Shapes.bytes(shape, type.getSize());
        List<Long> tile = shape;
        InputFile items;
        if (bytes == 0) {
            items = storage.file;
        } else if (layoutMessage instanceof DataLayoutMessage.ContiguousDataLayoutMessage contiguous) {
            if (contiguous.getAddress() == Constants.UNDEFINED_ADDRESS) {
                throw refusal("was created but never written");
            }
            checkSize(contiguous.getSize(), bytes);
            items = storage.file.part(storage.position(contiguous.getAddress()), bytes);
        } else if (layoutMessage instanceof DataLayoutMessage.CompactDataLayoutMessage compact) {
            ByteBuffer held = compact.getDataBuffer();
            checkSize(held.remaining(), bytes);
            ScratchFile scratch = new ScratchFile(storage.file, bytes);
            scratch.writeAt(0, held);
            items = scratch.finish();
        } else {
            ChunkUnpacker chunks = new ChunkUnpacker(storage, header, name, shape, type.getSize());
            tile = chunks.shape();
            items = chunks.unpack();
        }
        Layout layout = new Layout(shown(shape), shown(tile), reversed);
        return fields.stream()
                .map(field -> new Component(items, field.offset(), type.getSize(), field.format(), layout))
                .toList();
    }

    /** Old files do not state the size, and {@code stated} is then negative. */
    private void checkSize(long stated, long needed) throws BadInputException {
        if (stated >= 0 && stated != needed) {
            throw refusal("is damaged: it has " + stated + " bytes, which do not make its shape");
        }
    }

    private BadInputException refusal(String cause) {
        return storage.file.refusal("'" + BadInputException.excerpt(name) + "' " + cause);
    }

    private List<Long> shown(List<Long> lengths) {
        List<Long> shown = new ArrayList<>(lengths);
        if (reversed) {
            Collections.reverse(shown);
        }
        return shown;
    }
}
