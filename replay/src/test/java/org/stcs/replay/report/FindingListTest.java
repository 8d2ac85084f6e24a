package org.stcs.replay.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.estimator.diagnosis.Finding.Kind;
import org.stcs.receiver.StreamFinding;

class FindingListTest {
    private static StreamFinding found(long stream, Kind kind, String evidence, String cure) {
        return new StreamFinding(stream, new Finding(kind, evidence, cure));
    }

    @Test
    void eachStreamHasAKindOnceAndTheSourceComesFirst() {
        ObjectNode root = JsonNodeFactory.instance.objectNode();
        FindingList.merged(
                        List.of(found(4_000_000_000L, Kind.CLIPPED, "in time", "")),
                        List.of(
                                found(4_000_000_000L, Kind.CLIPPED, "in slots", ""),
                                found(2, Kind.CLIPPED, "also", "less gain")))
                .putInto(root);
        assertThat(root.toString().replace('"', '\''))
                .isEqualTo("{'findings':[{'kind':'clipped','stream':2,'evidence':'also','cure':'less gain'},"
                        + "{'kind':'clipped','stream':4000000000,'evidence':'in time','cure':''}]}");
    }

    @Test
    void aThousandStreamsTakeOneLineForEachKind() {
        List<StreamFinding> many = LongStream.range(10, 1010)
                .mapToObj(stream -> found(stream, Kind.MOTION, "speed " + stream, "plus"))
                .toList();
        assertThat(FindingList.merged(many, List.of(found(77, Kind.BAD_SLOT, "an impulse", "")))
                        .sentences(true))
                .containsExactly(
                        "bad_slot on stream 77: an impulse",
                        "motion on 1000 streams (10, 11, 12, 13, 14 and 995 more); on stream 10: speed 10; use plus");
    }
}
