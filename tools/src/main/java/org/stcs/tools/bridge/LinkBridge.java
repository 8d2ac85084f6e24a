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
    /** What messages call a link that has no file. The files that it names count from the working directory. */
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

    /** The pilot matrix comes apart from the other keys, in row-major order, since it may be large. */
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

    /** Of a pilot matrix it gives only the shape. */
    public String toJson() throws IOException {
        return Documents.toJson(LinkFile.toSummary(link()));
    }

    /** Of a link that was given one, as it was given. */
    public float[] pilotMatrix() {
        return link().model().listedTable().values();
    }

    /** (M, P) or (M, R, P). */
    public int[] observationShape() {
        return shape(Content.OBSERVATIONS);
    }

    /** (outputs, N) or (R, outputs, N). */
    public int[] channelShape() {
        return shape(Content.CHANNELS);
    }

    /** (N) for a line of antennas. For a plane, (rows, columns) or (rows, columns, polarisations). */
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
