package org.stcs.replay.sigmf;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.stcs.estimator.Link;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Documents;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.link.InlineMatrix;
import org.stcs.replay.link.LinkFile;

/** Writes blocks of observations as a {@code cf32_le} recording that carries its link. */
public final class SigmfWriter implements BlockWriter {
    private static final String SIGMF_VERSION = "1.2.0";
    private static final String EXTENSION_VERSION = "1.0.0";

    /** The version that has {@code stcs:users}. */
    private static final String USERS_VERSION = "1.1.0";

    /** The version that added the link keys which release 1.0 lacks. */
    private static final String LINKS_VERSION = "1.2.0";

    /** The version that added the link keys which correct front-end faults. */
    private static final String CORRECTIONS_VERSION = "1.3.0";

    private final OutputFile meta;
    private final OutputFile data;
    private final Link link;
    private final String description;
    private final Sha512 checksum = new Sha512();
    private final int users;
    private ByteBuffer everyUser = ByteBuffer.allocate(0);
    private int user;

    public SigmfWriter(OutputFile meta, OutputFile data, Link link, String description) throws BadInputException {
        this(meta, data, link, description, 1);
    }

    /** Each user is a SigMF channel. Append block 0 of every user, then block 1 of every user, and so on. */
    public SigmfWriter(OutputFile meta, OutputFile data, Link link, String description, int users)
            throws BadInputException {
        InlineMatrix.checkFits(link, meta.path());
        this.users = users;
        this.meta = meta;
        this.data = data;
        this.link = link;
        this.description = description;
    }

    @Override
    public void append(float[] block) throws IOException {
        int bytes = Math.multiplyExact(Float.BYTES * users, block.length);
        if (everyUser.capacity() != bytes) {
            everyUser = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
        }
        for (int at = 0; at < block.length; at += 2) {
            int to = Float.BYTES * (at * users + 2 * user);
            everyUser.putFloat(to, block[at]).putFloat(to + Float.BYTES, block[at + 1]);
        }
        user = (user + 1) % users;
        if (user == 0) {
            data.write(everyUser.array());
            checksum.add(everyUser);
            everyUser.clear();
        }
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
                .put("version", extensionVersion())
                .put("optional", true);
        global.set(SigmfMetadata.LINK_KEY, LinkFile.toDocument(link));
        if (users > 1) {
            global.put("core:num_channels", users).put(SigmfMetadata.USERS_KEY, users);
        }
        root.putArray("captures").addObject().put("core:sample_start", 0);
        root.putArray("annotations");
        meta.write(Documents.toJson(root));
        data.commit();
        meta.commit();
    }

    private String extensionVersion() {
        if (LinkFile.hasCorrections(link)) {
            return CORRECTIONS_VERSION;
        }
        return LinkFile.suitsFirstRelease(link) ? (users == 1 ? EXTENSION_VERSION : USERS_VERSION) : LINKS_VERSION;
    }

    @Override
    public void close() throws IOException {
        try (meta) {
            data.close();
        }
    }
}
