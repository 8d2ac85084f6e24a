package org.stcs.receiver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.diagnosis.Cause;
import org.stcs.estimator.diagnosis.Diagnosis;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.receiver.assembly.Block;
import org.stcs.receiver.assembly.StreamEntry;

/** A diagnosis for each entry of the stream table. It is kept after its stream ends, until another stream takes the entry. */
final class StreamDiagnoses {
    /** Each call studies at most this many streams that have poor blocks, so that it ends within seconds. */
    private static final int MAX_COSTLY_STUDIES = 4;

    private final Diagnosis[] diagnoses;
    private final long[] streams;
    private final @Nullable StreamEntry[] owners;
    private int next;

    StreamDiagnoses(Link link, EstimatorSettings settings, int places) {
        diagnoses = IntStream.range(0, places)
                .mapToObj(place -> new Diagnosis(link, settings))
                .toArray(Diagnosis[]::new);
        streams = new long[places];
        owners = new StreamEntry[places];
    }

    /** Called by the worker that estimates the stream. It takes no lock. */
    void record(StreamEntry place, Block block, Estimate estimate) {
        streams[place.position()] = place.stream();
        owners[place.position()] = place;
        diagnoses[place.position()].record(block.observations, block.received, estimate);
    }

    void clear(StreamEntry place) {
        diagnoses[place.position()].clear();
    }

    /** Studies what is new, going on from where the last call stopped. */
    synchronized void study() {
        int costly = 0;
        int last = next - 1;
        for (int turn = 0; turn < diagnoses.length; turn++) {
            int position = (next + turn) % diagnoses.length;
            Diagnosis diagnosis = diagnoses[position];
            if (diagnosis.needsStudy() && (!diagnosis.isCostly() || costly++ < MAX_COSTLY_STUDIES)) {
                diagnosis.study();
                last = diagnosis.isCostly() ? position : last;
            }
        }
        next = (last + 1) % diagnoses.length;
    }

    List<StreamFinding> findings() {
        List<StreamFinding> all = new ArrayList<>();
        for (int position = 0; position < diagnoses.length; position++) {
            for (Finding finding : findingsAt(position)) {
                all.add(new StreamFinding(streams[position], finding));
            }
        }
        all.sort(Comparator.comparingLong(StreamFinding::stream));
        return all;
    }

    /** Slots from two senders fit no pilots and show all kinds of faults, none of which is the cause. */
    private List<Finding> findingsAt(int position) {
        return twoSenders(position).map(List::of).orElseGet(diagnoses[position]::findings);
    }

    private Optional<Finding> twoSenders(int position) {
        return Optional.ofNullable(owners[position]).flatMap(StreamEntry::twoSenders);
    }

    Optional<Cause> cause() {
        return IntStream.range(0, diagnoses.length)
                .mapToObj(position -> twoSenders(position).flatMap(Cause::of).or(diagnoses[position]::cause))
                .flatMap(Optional::stream)
                .findFirst();
    }
}
