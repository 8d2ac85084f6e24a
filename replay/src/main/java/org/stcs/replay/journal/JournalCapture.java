package org.stcs.replay.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.receiver.Loss;
import org.stcs.receiver.StreamFinding;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.wire.StoredDatagrams;
import org.stcs.receiver.wire.sender.Address;
import org.stcs.receiver.wire.sender.AddressPattern;
import org.stcs.replay.capture.Capture;

/** The slots of a journal, from all streams and in order of arrival. Malformed datagrams are left out. */
final class JournalCapture implements Capture {
    private final Path directory;
    private final JournalHeader header;
    private final Link link;
    private final AddressPattern wanted;
    private final Address source = new Address();
    private volatile JournalReader reader;
    private @Nullable LossReader losses;
    private Loss loss = Loss.NONE;
    private boolean repeatsLosses;
    private volatile StoredDatagrams datagrams;
    private long arrivalNanos;
    private boolean readToEnd;
    private boolean ended;
    private boolean closedProperly;
    private long received;
    private long read;

    JournalCapture(Path directory, JournalHeader header, Link link, AddressPattern wanted) throws IOException {
        this.wanted = wanted;
        this.directory = directory;
        this.header = header;
        this.link = link;
        datagrams = new StoredDatagrams(header.wire(), link, header.rules(), wanted);
        reader = new JournalReader(directory);
        losses = openLosses(directory);
    }

    private static @Nullable LossReader openLosses(Path directory) throws IOException {
        Path path = JournalDirectory.losses(directory);
        return Files.exists(path) ? new LossReader(path) : null;
    }

    @Override
    public long next(float[] slot) throws IOException {
        while (!datagrams.hasSlot()) {
            if (readToEnd) {
                ended = true;
                if (losses != null) {
                    losses.finish();
                }
                return END;
            }
            if (reader.next()) {
                take(reader.record);
            } else {
                readToEnd = true;
                datagrams.finish();
            }
        }
        long index = datagrams.take(slot);
        if (repeatsLosses && losses != null) {
            loss = losses.of(datagrams.stream(), index, datagrams.arrivalNanos());
        }
        return index;
    }

    @Override
    public boolean repeatsLosses() {
        return repeatsLosses;
    }

    @Override
    public boolean repeatLosses() {
        repeatsLosses = true;
        return losses != null;
    }

    @Override
    public Loss loss() {
        return loss;
    }

    @Override
    public List<String> replayWarnings() {
        if (losses == null || !ended) {
            return List.of();
        }
        if (repeatsLosses) {
            return losses.repeatedAll(closedProperly)
                    ? List.of()
                    : List.of(JournalDirectory.losses(directory)
                            + ": is incomplete, or names slots that were not replayed, so the estimates may differ from"
                            + " the live run's");
        }
        return losses.totals().isEmpty()
                ? List.of()
                : List.of(directory + ": the live run " + losses.totals()
                        + ", so its estimates differ from these; --repeat-losses gives the same");
    }

    private void take(JournalRecord record) {
        arrivalNanos = Math.max(arrivalNanos, record.nanos());
        if (record.kind() == JournalRecord.END) {
            closedProperly = true;
            received = record.count();
        } else if (record.kind() == JournalRecord.SOURCE && record.payloadLength() == Address.BYTES) {
            source.read(record.payload(), 0);
        } else if (record.kind() == JournalRecord.DATAGRAM) {
            read++;
            datagrams.feed(arrivalNanos, source, record.payload(), record.payloadLength());
        }
    }

    @Override
    public List<StoredDatagrams.SourceCount> sources() {
        return datagrams.sources();
    }

    @Override
    public List<String> directions() {
        return datagrams.directions();
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(datagrams.warnings());
        warnings.addAll(reader.warnings());
        if (readToEnd && !closedProperly && !reader.foundDamage()) {
            warnings.add(directory + ": the journal was not closed, and ends at its last whole record, after " + read
                    + " datagrams");
        }
        if (readToEnd && read > 0 && datagrams.datagrams() == 0) {
            warnings.add(directory + ": --source matches none of its datagrams; stcs inspect lists their sources");
        }
        long unrecorded = received - read;
        if (unrecorded > 0) {
            warnings.add(directory + ": " + unrecorded + " datagrams were heard that the journal does not hold");
        }
        return warnings;
    }

    @Override
    public List<StreamFinding> findings() {
        return datagrams.findings().stream().map(JournalCapture::forReplay).toList();
    }

    /**
     * Rewords the advice on byte order. A journal is always decoded with the options of its live run, so the user must
     * record again.
     */
    private static StreamFinding forReplay(StreamFinding found) {
        Finding finding = found.finding();
        if (finding.kind() != Finding.Kind.BYTE_ORDER || finding.cure().isEmpty()) {
            return found;
        }
        String evidence = finding.evidence() + ": record again with " + finding.cure();
        return new StreamFinding(found.stream(), new Finding(finding.kind(), evidence, ""));
    }

    @Override
    public void countDatagrams(Counters counters) {
        datagrams.addCountsTo(counters);
    }

    @Override
    public void rewind() throws IOException {
        close();
        reader = new JournalReader(directory);
        losses = openLosses(directory);
        datagrams = new StoredDatagrams(header.wire(), link, header.rules(), wanted);
        ended = false;
        arrivalNanos = 0;
        received = 0;
        read = 0;
        source.setUnknown();
        readToEnd = false;
    }

    @Override
    public String format() {
        return "journal";
    }

    @Override
    public Link link() {
        return link;
    }

    @Override
    public AssemblyRules rules() {
        return header.rules();
    }

    @Override
    public Optional<EstimatorSettings> settings() {
        return Optional.of(header.settings());
    }

    @Override
    public OptionalLong slotSpan() {
        return OptionalLong.empty();
    }

    @Override
    public int stream() {
        return datagrams.stream();
    }

    @Override
    public long arrivalNanos() {
        return ended ? arrivalNanos : datagrams.arrivalNanos();
    }

    @Override
    public double progress() {
        return reader.progress();
    }

    @Override
    public List<Path> files() {
        return Stream.concat(
                        Stream.of(
                                JournalDirectory.header(directory),
                                JournalDirectory.pilots(directory),
                                JournalDirectory.losses(directory),
                                JournalDirectory.queueMetadata(directory)),
                        reader.files.stream())
                .toList();
    }

    @Override
    public void close() throws IOException {
        reader.close();
        if (losses != null) {
            losses.close();
        }
    }
}
