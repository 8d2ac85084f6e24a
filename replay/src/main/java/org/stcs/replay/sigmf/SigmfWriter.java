package org.stcs.replay.sigmf;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.stcs.estimator.Link;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.file.Documents;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.link.LinkFile;

/** Writes blocks of observations as a {@code cf32_le} recording that carries its link. */
public final class SigmfWriter implements BlockWriter {
    private static final String SIGMF_VERSION = "1.2.0";
    private static final String EXTENSION_VERSION = "1.0.0";

    private final OutputFile meta;
    private final OutputFile data;
    private final Link link;
    private final String description;
    private final Sha512 checksum = new Sha512();

    public SigmfWriter(OutputFile meta, OutputFile data, Link link, String description) {
        this.meta = meta;
        this.data = data;
        this.link = link;
        this.description = description;
    }

    @Override
    public void append(float[] block) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * block.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(block);
        data.write(bytes.array());
        checksum.add(bytes);
    }

    @Override
    public void commit() throws IOException {
        ObjectNode root = JsonNodeFactory.instance.objectNode();
        ObjectNode global = root.putObject("global")
                .put("core:datatype", "cf32_le")
                .put("core:version", SIGMF_VERSION)
                .put("core:description", description)
                .put("core:recorder", "stcs")
                .put("core:sha512", checksum.finish());
        global.putArray("core:extensions")
                .addObject()
                .put("name", SigmfMetadata.EXTENSION)
                .put("version", EXTENSION_VERSION)
                .put("optional", true);
        global.set(SigmfMetadata.LINK_KEY, LinkFile.toDocument(link));
        root.putArray("captures").addObject().put("core:sample_start", 0);
        root.putArray("annotations");
        meta.write(Documents.toJson(root));
        data.commit();
        meta.commit();
    }

    @Override
    public void close() throws IOException {
        try (meta) {
            data.close();
        }
    }
}
