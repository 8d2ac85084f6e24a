package org.stcs.tools.bridge;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.replay.array.Content;
import org.stcs.replay.file.Documents;
import org.stcs.replay.link.GivenLink;
import org.stcs.replay.link.InlineMatrix;
import org.stcs.replay.link.LinkFile;
import org.stcs.tools.plot.AngleDelayMap;
import org.stcs.tools.transmit.PilotTable;

/** A link, with its pilots and the shapes of its arrays. */
public final class LinkBridge {
    /**
     * Messages use this name for a link that has no file. Paths in such a link are relative to the working directory.
     */
    static final Path NAME = Path.of("link");

    final GivenLink given;

    private LinkBridge(GivenLink given) {
        this.given = given;
    }

    static LinkBridge of(Link link) {
        return new LinkBridge(new GivenLink(link, null, List.of()));
    }

    public static LinkBridge read(String path) throws IOException {
        return new LinkBridge(GivenLink.read(Path.of(path)));
    }

    public static LinkBridge parse(String json) throws IOException {
        return new LinkBridge(GivenLink.of(document(json), NAME));
    }

    /** The pilot matrix is passed separately, in row-major order, since it may be too large for JSON. */
    public static LinkBridge parse(String json, int[] matrixShape, float[] matrix) throws IOException {
        ObjectNode document = document(json).set("pilot_matrix", InlineMatrix.of(matrixShape, matrix));
        return new LinkBridge(GivenLink.of(document, NAME));
    }

    private static ObjectNode document(String json) throws IOException {
        byte[] text = json.getBytes(StandardCharsets.UTF_8);
        return (ObjectNode) Documents.read(NAME, new ByteArrayInputStream(text), LinkFile.MAX_MEBIBYTES);
    }

    public Link link() {
        return given.link();
    }

    /** Returns the link's keys. For a pilot matrix, only the shape is given. */
    public String toJson() throws IOException {
        return Documents.toJson(LinkFile.toSummary(link()));
    }

    /** Returns the link's pilot matrix as it was given. The link must have one. */
    public float[] pilotMatrix() {
        return link().model().listedTable().values();
    }

    /** Returns (M, P) or (M, R, P). */
    public int[] observationShape() {
        return shape(Content.OBSERVATIONS);
    }

    /** Returns (outputs, N) or (R, outputs, N). */
    public int[] channelShape() {
        return shape(Content.CHANNELS);
    }

    /** Returns (N) for a linear array, and (rows, columns) or (rows, columns, polarisations) for a planar one. */
    public int[] antennaShape() {
        Link link = link();
        if (link.arrayRows() == 1) {
            return new int[] {link.antennas()};
        }
        return link.polarisations() == 1
                ? new int[] {link.arrayRows(), link.arrayColumns()}
                : new int[] {link.arrayRows(), link.arrayColumns(), link.polarisations()};
    }

    private int[] shape(Content content) {
        return content.blockShape(link()).stream().mapToInt(Number::intValue).toArray();
    }

    public AngleDelayMap angleDelayMap() {
        return AngleDelayMap.horizontal(link());
    }

    /** Complex, shape (M, N), or (M, P, N) if the pilots differ by subcarrier. */
    public float[] pilots(long block) {
        PilotTable table = new PilotTable(link(), block, 1);
        long size = table.rowCount() * 2 * link().antennas();
        if (size > 1 << 29) {
            throw new IllegalArgumentException("these pilots take more than 2 GiB; write them with stcs pilots --out");
        }
        float[] matrix = new float[(int) size];
        table.rows().forEach(FloatBuffer.wrap(matrix)::put);
        return matrix;
    }

    /** See {@link Pilots#observe}. The samples are conjugated if the link says that its front end does so. */
    public float[] observe(long block, float[] channel) {
        float[] observations = new Pilots(link()).observe(block, channel);
        link().model().conjugateIfStated(observations);
        return observations;
    }
}
