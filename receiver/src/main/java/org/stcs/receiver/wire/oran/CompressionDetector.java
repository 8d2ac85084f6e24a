package org.stcs.receiver.wire.oran;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.codec.SampleType;

/**
 * Finds how a stream is compressed, by trying every coding on its first messages. Message lengths alone are not enough:
 * a section that covers all resource blocks does not state their number, and spare bytes may follow it.
 */
final class CompressionDetector {
    /** The codings that may be configured statically, without a compression header. The most common come first. */
    private static final List<SampleType> STATIC = Stream.concat(
                    Stream.of(SampleType.blockFloat(9), SampleType.blockFloat(14), SampleType.INT16),
                    IntStream.rangeClosed(2, SampleType.MAX_BITS)
                            .boxed()
                            .flatMap(bits -> Stream.of(SampleType.blockFloat(bits), SampleType.integer(bits))))
            .distinct()
            .toList();

    /** The most resource blocks that an NR carrier has. */
    private static final int MAX_BLOCKS = 275;

    private static final int ALTERNATIVES_NAMED = 4;

    /**
     * Orders codings from the worst fit to the best. Exponents and headers seldom fit by chance, unless they are all
     * zero.
     */
    private static final Comparator<Candidate> BY_FIT = Comparator.<Candidate, Boolean>comparing(Candidate::isConfirmed)
            .thenComparingInt(candidate -> candidate.fitting)
            .thenComparingInt(candidate -> -candidate.tooWide)
            .thenComparingLong(candidate -> -candidate.spareBytes)
            .thenComparing(
                    candidate -> candidate.coding == null || candidate.coding.kind() == SampleType.Kind.BLOCK_FLOAT);

    private static final class Candidate {
        /** Null stands for dynamic compression, with a header in each section. */
        final @Nullable SampleType coding;

        int fitting;
        int confirming;
        int tooWide;
        long spareBytes;

        Candidate(@Nullable SampleType coding) {
            this.coding = coding;
        }

        boolean isConfirmed() {
            return 2 * confirming > fitting;
        }

        String option() {
            return coding == null ? "--header dynamic" : "--sample-type " + coding;
        }
    }

    private final List<Candidate> candidates = new ArrayList<>();
    private final boolean given;
    private boolean silent = true;

    CompressionDetector(OranOptions options) {
        given = options.type() != null;
        if (!Boolean.FALSE.equals(options.dynamic())) {
            candidates.add(new Candidate(null));
        }
        if (!Boolean.TRUE.equals(options.dynamic())) {
            STATIC.stream()
                    .filter(type -> !given || type.equals(options.type()))
                    .forEach(type -> candidates.add(new Candidate(type)));
        }
    }

    void add(OranMessage message) {
        silent &= message.isZeroFrom(OranMessage.HEADER_BYTES + OranMessage.SECTION_BYTES);
        for (Candidate candidate : candidates) {
            if (message.fits(candidate.coding, given)) {
                candidate.fitting++;
                // A weak signal has all-zero exponents, and a constant one can be misread as many narrow sections.
                candidate.confirming += message.hasCompressionParameters() || message.isOneCountedSection() ? 1 : 0;
                candidate.tooWide += message.blocks() > MAX_BLOCKS ? 1 : 0;
                candidate.spareBytes += message.length() - message.sectionEnd();
            }
        }
    }

    /** Whether the messages held nothing but zeros, which every coding fits. */
    boolean isSilent() {
        return silent;
    }

    /** Returns the best coding, or null for a header in each section. Warns if another coding fits equally well. */
    @Nullable
    SampleType bestCoding(Findings findings) {
        int most = candidates.stream()
                .mapToInt(candidate -> candidate.fitting)
                .max()
                .orElseThrow();
        // Allow a quarter to misfit: a few damaged messages must not rule out the only coding that detects the damage.
        List<Candidate> ranked = candidates.stream()
                .filter(candidate -> 4 * candidate.fitting >= 3 * most)
                .sorted(BY_FIT.reversed())
                .toList();
        Candidate best = ranked.get(0);
        String alternatives = ranked.stream()
                .skip(1)
                .filter(candidate -> most > 0 && BY_FIT.compare(best, candidate) == 0)
                .limit(ALTERNATIVES_NAMED)
                .map(Candidate::option)
                .collect(Collectors.joining(" or "));
        if (!alternatives.isEmpty()) {
            findings.warn("O-RAN sections are read as with " + best.option() + ", but " + alternatives
                    + " fits them as well; give the right one");
        }
        return best.coding;
    }
}
