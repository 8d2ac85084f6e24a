package org.stcs.estimator;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.stcs.estimator.link.Limits;

/** The optional facts about a link that leave its observations as they are. Checked when made. */
record LinkNotes(
        OptionalDouble noiseVariance,
        OptionalInt blockPeriod,
        OptionalDouble slotRateHz,
        OptionalDouble subcarrierSpacingHz,
        boolean receiveAxis,
        long slotOffset) {
    static final LinkNotes NONE = new LinkNotes(
            OptionalDouble.empty(), OptionalInt.empty(), OptionalDouble.empty(), OptionalDouble.empty(), false, 0);

    /** So that the sum of an offset and a slot index cannot overflow. */
    private static final long MAX_SLOT_OFFSET = (1L << 62) - 1;

    LinkNotes withNoiseVariance(double variance) {
        if (!(variance >= 0 && Double.isFinite(variance))) {
            throw new IllegalArgumentException("noise_variance must be finite and not negative, but is " + variance);
        }
        return new LinkNotes(
                OptionalDouble.of(variance), blockPeriod, slotRateHz, subcarrierSpacingHz, receiveAxis, slotOffset);
    }

    LinkNotes withBlockPeriod(int slots) {
        return new LinkNotes(
                noiseVariance, OptionalInt.of(slots), slotRateHz, subcarrierSpacingHz, receiveAxis, slotOffset);
    }

    LinkNotes withSlotRateHz(double rate) {
        return new LinkNotes(
                noiseVariance,
                blockPeriod,
                positive("slot_rate_hz", rate),
                subcarrierSpacingHz,
                receiveAxis,
                slotOffset);
    }

    LinkNotes withSubcarrierSpacingHz(double spacing) {
        return new LinkNotes(
                noiseVariance,
                blockPeriod,
                slotRateHz,
                positive("subcarrier_spacing_hz", spacing),
                receiveAxis,
                slotOffset);
    }

    LinkNotes withReceiveAxis() {
        return new LinkNotes(noiseVariance, blockPeriod, slotRateHz, subcarrierSpacingHz, true, slotOffset);
    }

    LinkNotes withSlotOffset(long offset) {
        Limits.checkRange("slot_offset", offset, -MAX_SLOT_OFFSET, MAX_SLOT_OFFSET, "");
        return new LinkNotes(noiseVariance, blockPeriod, slotRateHz, subcarrierSpacingHz, receiveAxis, offset);
    }

    private static OptionalDouble positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(name + " must be finite and above 0, but is " + value);
        }
        return OptionalDouble.of(value);
    }
}
