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
 * Finds how a stream is compressed, by trying every coding on its first messages. Lengths alone do not settle that: a
 * section of all resource blocks does not count them, and spare bytes may follow it.
 */
final class CompressionDetector {
    /** The codings that may be static, the most common first. */
    private static final List<SampleType> STATIC = Stream.concat(
                    Stream.of(SampleType.blockFloat(9), SampleType.blockFloat(14), SampleType.INT16),
                    IntStream.rangeClosed(2, SampleType.MAX_BITS)
                            .boxed()
                            .flatMap(bits -> Stream.of(SampleType.blockFloat(bits), SampleType.integer(bits))))
            .distinct()
            .toList();

    /** The most that an NR carrier has. */
    private static final int MAX_BLOCKS = 275;

    private static final int RIVALS_NAMED = 4;

    /** The better reading is the greater. Exponents and headers seldom fit by chance, unless they are all zero. */
    private static final Comparator<Tally> MERIT = Comparator.<Tally, Boolean>comparing(Tally::isConfirmed)
            .thenComparingInt(tally -> tally.fitting)
            .thenComparingInt(tally -> -tally.tooWide)
            .thenComparingLong(tally -> -tally.spareBytes)
            .thenComparing(tally -> tally.coding == null || tally.coding.kind() == SampleType.Kind.BLOCK_FLOAT);

    private static final class Tally {
        /** Null for a header in each section. */
        final @Nullable SampleType coding;

        int fitting;
        int confirming;
        int tooWide;
        long spareBytes;

        Tally(@Nullable SampleType coding) {
            this.coding = coding;
        }

        boolean isConfirmed() {
            return 2 * confirming > fitting;
        }

        String option() {
            return coding == null ? "--header dynamic" : "--sample-type " + coding;
        }
    }

    private final List<Tally> tallies = new ArrayList<>();
    private final boolean given;
    private boolean silent = true;

    CompressionDetector(OranOptions options) {
        given = options.type() != null;
        if (!Boolean.FALSE.equals(options.dynamic())) {
            tallies.add(new Tally(null));
        }
        if (!Boolean.TRUE.equals(options.dynamic())) {
            STATIC.stream()
                    .filter(type -> !given || type.equals(options.type()))
                    .forEach(type -> tallies.add(new Tally(type)));
        }
    }

    void add(OranMessage message) {
        silent &= message.isZeroFrom(OranMessage.HEADER_BYTES + OranMessage.SECTION_BYTES);
        for (Tally tally : tallies) {
            if (message.fits(tally.coding, given)) {
                tally.fitting++;
                // A weak signal has zeros for exponents, and a constant one can pass for many narrow sections.
                tally.confirming += message.hasCompressionParameters() || message.isOneCountedSection() ? 1 : 0;
                tally.tooWide += message.blocks() > MAX_BLOCKS ? 1 : 0;
                tally.spareBytes += message.length() - message.sectionEnd();
            }
        }
    }

    /** Whether the messages held nothing but zeros, which every coding fits. */
    boolean isSilent() {
        return silent;
    }

    /** Null for a header in each section. Warns if another coding fits as well. */
    @Nullable
    SampleType winner(Findings findings) {
        int most = tallies.stream().mapToInt(tally -> tally.fitting).max().orElseThrow();
        // A few damaged messages must not rule out the one coding that can notice the damage.
        List<Tally> ranked = tallies.stream()
                .filter(tally -> 4 * tally.fitting >= 3 * most)
                .sorted(MERIT.reversed())
                .toList();
        Tally best = ranked.get(0);
        String rivals = ranked.stream()
                .skip(1)
                .filter(tally -> most > 0 && MERIT.compare(best, tally) == 0)
                .limit(RIVALS_NAMED)
                .map(Tally::option)
                .collect(Collectors.joining(" or "));
        if (!rivals.isEmpty()) {
            findings.warn("O-RAN sections are read as with " + best.option() + ", but " + rivals
                    + " fits them as well; give the right one");
        }
        return best.coding;
    }
}
