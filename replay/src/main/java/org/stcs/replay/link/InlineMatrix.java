package org.stcs.replay.link;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.stcs.estimator.Link;
import org.stcs.replay.array.Shapes;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Fields;

/**
 * A pilot matrix inside a document, for a capture that must not depend on a file beside it:
 * {@code {"shape": [M, N], "cf32_le": "<base64>"}}.
 */
public final class InlineMatrix {
    /** A matrix of this size takes 43 MiB as base64, which fits in a document of {@link LinkFile#MAX_MEBIBYTES}. */
    private static final int MAX_MEBIBYTES = 32;

    private static final String SHAPE = "shape";
    private static final String VALUES = "cf32_le";

    private InlineMatrix() {}

    /** Refuses a link whose matrix would make the file too large to read back. */
    public static void checkFits(Link link, Path file) throws BadInputException {
        if (MatrixFile.bytes(link) > (long) MAX_MEBIBYTES << 20) {
            throw new BadInputException(
                    file,
                    "cannot carry a pilot matrix of more than " + MAX_MEBIBYTES
                            + " MiB; write the trace as .npy, and keep the link beside it");
        }
    }

    static ObjectNode shapeOf(Link link) {
        ObjectNode matrix = JsonNodeFactory.instance.objectNode();
        MatrixFile.shape(link, MatrixFile.patterns(link)).forEach(matrix.putArray(SHAPE)::add);
        return matrix;
    }

    static ObjectNode of(Link link) {
        return withValues(shapeOf(link), link.model().listedTable().values());
    }

    /** Accepts any shape. The shape is checked when the link is parsed. */
    public static ObjectNode of(int[] shape, float[] values) {
        ObjectNode matrix = JsonNodeFactory.instance.objectNode();
        Arrays.stream(shape).forEach(matrix.putArray(SHAPE)::add);
        return withValues(matrix, values);
    }

    private static ObjectNode withValues(ObjectNode matrix, float[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(values);
        return matrix.put(VALUES, Base64.getEncoder().encodeToString(bytes.array()));
    }

    static Link parse(JsonNode matrix, MatrixShapes shapes) {
        if (matrix.size() != 2 || !matrix.has(SHAPE) || !matrix.path(VALUES).isTextual()) {
            throw new IllegalArgumentException("pilot_matrix must be a file's name, or hold just " + SHAPE + " and "
                    + VALUES + ", but is " + BadInputException.excerpt(matrix));
        }
        List<Long> shape = Arrays.stream(Fields.integers("the shape of pilot_matrix", matrix.path(SHAPE)))
                .mapToObj(Long::valueOf)
                .toList();
        MatrixShapes.Fit fit = shapes.fit(shape)
                .orElseThrow(() -> new IllegalArgumentException("the matrix has shape "
                        + BadInputException.excerpt(Shapes.text(shape)) + ", " + shapes.describeMismatch(shape)));
        shapes.checkSize(fit);
        byte[] bytes = decode(matrix.path(VALUES).textValue());
        long needed = Shapes.bytes(shape, 2L * Float.BYTES);
        if (bytes.length != needed) {
            throw new IllegalArgumentException("pilot_matrix has " + bytes.length + " bytes, but its shape "
                    + Shapes.text(shape) + " takes " + needed);
        }
        float[] values = new float[bytes.length / Float.BYTES];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(values);
        return shapes.link(fit, values);
    }

    private static byte[] decode(String text) {
        try {
            return Base64.getDecoder().decode(text);
        } catch (IllegalArgumentException damaged) {
            throw new IllegalArgumentException("the " + VALUES + " of pilot_matrix is not base64", damaged);
        }
    }
}
