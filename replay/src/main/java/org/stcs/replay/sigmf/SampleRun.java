package org.stcs.replay.sigmf;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.sigmf.SigmfMetadata.Segment;

/**
 * A run of complex values that is contiguous both in the dataset and in the recorded stream.
 *
 * @param position the first value's position in the dataset, in bytes
 * @param start the first value's index in the stream, counted from the first segment and including lost values
 */
record SampleRun(long position, long start, long length) {
    long end() {
        return start + length;
    }

    /** Converts the capture segments to runs. A jump in {@code core:global_index} means that samples were lost. */
    static List<SampleRun> locate(SigmfMetadata metadata, InputFile dataset) throws BadInputException {
        try {
            return locate(metadata, dataset, bytesOfSamples(metadata, dataset) / sampleBytes(metadata));
        } catch (ArithmeticException overflow) {
            throw new BadInputException(metadata.path, "its captures claim sizes or gaps beyond 64 bits");
        }
    }

    private static List<SampleRun> locate(SigmfMetadata metadata, InputFile dataset, long samples)
            throws BadInputException {
        List<Segment> segments = metadata.segments;
        List<SampleRun> runs = new ArrayList<>();
        OptionalLong firstGlobalIndex = OptionalLong.empty();
        long skipped = segments.get(0).firstSample();
        checkHolds(dataset, skipped, samples);
        long position = skipped * sampleBytes(metadata);
        long place = 0;
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            long end = i + 1 < segments.size() ? segments.get(i + 1).firstSample() : samples;
            checkHolds(dataset, end, samples);
            if (segment.globalIndex().isPresent()) {
                long globalIndex = segment.globalIndex().getAsLong();
                // A missing global_index defaults to sample_start, which is then the stream's origin.
                firstGlobalIndex =
                        OptionalLong.of(firstGlobalIndex.orElse(place == 0 ? globalIndex : metadata.origin + skipped));
                if (globalIndex - firstGlobalIndex.getAsLong() < place) {
                    throw new BadInputException(metadata.path, "core:global_index goes back, to " + globalIndex);
                }
                place = globalIndex - firstGlobalIndex.getAsLong();
            }
            position += segment.headerBytes();
            long count = end - segment.firstSample();
            long start = Math.multiplyExact(place, metadata.channels);
            place = Math.addExact(place, count);
            if (count > 0) {
                runs.add(new SampleRun(position, start, Math.multiplyExact(place, metadata.channels) - start));
            }
            position += count * sampleBytes(metadata);
        }
        return runs;
    }

    /** Returns warnings about the parts of the dataset that {@link #locate} leaves out. */
    static List<String> warnings(SigmfMetadata metadata, InputFile dataset) throws BadInputException {
        List<String> warnings = new ArrayList<>();
        long skipped = metadata.segments.get(0).firstSample();
        if (skipped > 0) {
            warnings.add(dataset.path() + ": its first " + skipped
                    + " samples lie before the first capture's core:sample_start, and were left out");
        }
        if (bytesOfSamples(metadata, dataset) % sampleBytes(metadata) != 0) {
            warnings.add(dataset.path() + ": ends in the middle of a sample, so it is cut short or is not "
                    + metadata.datatype());
        }
        return warnings;
    }

    private static void checkHolds(InputFile dataset, long start, long samples) throws BadInputException {
        if (start > samples) {
            throw dataset.refusal("is cut short: a capture starts at sample " + start + " of " + samples);
        }
    }

    private static long bytesOfSamples(SigmfMetadata metadata, InputFile dataset) throws BadInputException {
        long framing = metadata.segments.stream()
                .mapToLong(Segment::headerBytes)
                .reduce(metadata.trailingBytes, Math::addExact);
        if (framing > dataset.size()) {
            throw dataset.refusal("is cut short: its " + dataset.size() + " bytes are fewer than the " + framing
                    + " of its headers and trailer");
        }
        return dataset.size() - framing;
    }

    private static long sampleBytes(SigmfMetadata metadata) {
        return 2L * metadata.format.bytes() * metadata.channels;
    }
}
