package org.stcs.replay.journal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.solver.Variant;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Documents;
import org.stcs.replay.file.Fields;
import org.stcs.replay.link.LinkFile;

/**
 * The link and settings that a replay needs. They are stored beside the queue as JSON, so that people can read them.
 */
public record JournalHeader(Link link, AssemblyRules rules, EstimatorSettings settings, WireSettings wire) {
    /**
     * Version 2 adds the wire format, version 3 the links that release 1.0 lacks, and version 4 the link's corrections and
     * the threshold for unreliable blocks. A journal takes the lowest version that holds it, so that as many releases as
     * possible can read it.
     */
    private static final int VERSION = 4;

    private static final String THRESHOLD = "unreliable_above_db";
    private static final double DEFAULT_THRESHOLD_DB =
            EstimatorSettings.defaults().unreliableAboveDb();

    private static final int MAX_MEBIBYTES = 1;

    public JournalHeader(Link link, AssemblyRules rules, EstimatorSettings settings) {
        this(link, rules, settings, WireSettings.NATIVE);
    }

    static JournalHeader read(Path path) throws BadInputException {
        JsonNode root = Documents.read(path, MAX_MEBIBYTES);
        try {
            int version = integer(root, "version");
            if (version < 1 || version > VERSION) {
                throw new IllegalArgumentException(
                        "is a journal of version " + version + ", and this stcs reads up to version " + VERSION);
            }
            JsonNode assembly = root.path("assembly");
            JsonNode estimation = root.path("estimation");
            Link link = LinkFile.parse(root.path("link"), path);
            return new JournalHeader(
                    link,
                    new AssemblyRules(
                            false,
                            integer(assembly, "reorder_window"),
                            integer(assembly, "block_timeout_ms"),
                            integer(assembly, "stream_timeout_ms"),
                            integer(assembly, "max_streams")),
                    EstimatorSettings.defaults()
                            .withAlgorithm(estimation.path("algorithm").asText("stcs-ds"))
                            .withWarmStart(Fields.flag("warm_start", estimation.path("warm_start")))
                            .withMaxIterations(integer(estimation, "iterations"))
                            .withTolerance(Fields.real("tolerance", estimation.path("tolerance")))
                            .withScalarKernel(Fields.flag("scalar_kernel", estimation.path("scalar_kernel")))
                            .withHorizon(estimation.has("horizon") ? integer(estimation, "horizon") : 0)
                            .withUnreliableAboveDb(
                                    estimation.has(THRESHOLD)
                                            ? Fields.real(THRESHOLD, estimation.path(THRESHOLD))
                                            : DEFAULT_THRESHOLD_DB)
                            .withOffsetCorrection(optionalFlag(estimation, "offset_correction"))
                            .withVariant(Variant.USUAL
                                    .withPrintedForm(optionalFlag(estimation, "printed_form"))
                                    .withKnownNoise(optionalFlag(estimation, "known_noise"))),
                    version == 1 ? WireSettings.NATIVE : WireDocument.parse(root.path("wire"), link));
        } catch (IllegalArgumentException wrong) {
            throw new BadInputException(path, wrong);
        }
    }

    String toJson(Instant created) throws IOException {
        int version = version();
        ObjectNode root =
                JsonNodeFactory.instance.objectNode().put("version", version).put("created", created.toString());
        root.set("link", LinkFile.toDocument(link, JournalDirectory.PILOTS));
        if (version > 1) {
            root.set("wire", WireDocument.of(wire));
        }
        root.putObject("assembly")
                .put("reorder_window", rules.reorderSlots())
                .put("block_timeout_ms", rules.blockTimeoutMillis())
                .put("stream_timeout_ms", rules.streamTimeoutMillis())
                .put("max_streams", rules.maxStreams());
        ObjectNode estimation = root.putObject("estimation")
                .put("algorithm", settings.algorithm())
                .put("warm_start", settings.warmStart())
                .put("iterations", settings.maxIterations())
                .put("tolerance", settings.tolerance())
                .put("scalar_kernel", settings.scalarKernel())
                .put("horizon", settings.horizon())
                .put("offset_correction", settings.offsetCorrection())
                .put("printed_form", settings.variant().printedForm())
                .put("known_noise", settings.variant().knownNoise());
        if (hasOwnThreshold()) {
            estimation.put(THRESHOLD, settings.unreliableAboveDb());
        }
        return Documents.toJson(root);
    }

    private int version() {
        if (LinkFile.hasCorrections(link) || hasOwnThreshold()) {
            return 4;
        }
        return LinkFile.suitsFirstRelease(link) ? (wire.equals(WireSettings.NATIVE) ? 1 : 2) : 3;
    }

    private boolean hasOwnThreshold() {
        return settings.unreliableAboveDb() != DEFAULT_THRESHOLD_DB;
    }

    /** A journal that lacks the key was recorded without the feature. */
    private static boolean optionalFlag(JsonNode object, String key) {
        return object.has(key) && Fields.flag(key, object.path(key));
    }

    private static int integer(JsonNode object, String key) {
        return Fields.integer(key, object.path(key));
    }
}
