package org.stcs.replay.sigmf;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stcs.estimator.Link;
import org.stcs.replay.capture.Axis;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.BadInputException;

/** What the channels of a recording stand for. */
enum ChannelUse {
    /** Each channel is a subcarrier, so a SigMF sample is a whole slot, or one receive antenna's part of a slot. */
    SUBCARRIERS(Axis.SLOTS, Axis.SUBCARRIERS),
    RECEIVE_ANTENNAS(Axis.SAMPLES, Axis.RECEIVE_ANTENNAS),
    USERS(Axis.SAMPLES, Axis.USERS);

    private final Axis along;
    private final Axis across;

    ChannelUse(Axis along, Axis across) {
        this.along = along;
        this.across = across;
    }

    /**
     * Channels are taken as users, unless their number matches one of the link's sizes. The metadata or the axes option
     * overrides that.
     */
    static ChannelUse of(SigmfMetadata metadata, Link link, ReadOptions options) throws BadInputException {
        int channels = metadata.channels;
        List<ChannelUse> possible =
                Stream.of(values()).filter(use -> use.fits(channels, link)).toList();
        ChannelUse use = metadata.statesUsers() ? USERS : possible.get(0);
        boolean ambiguous = !metadata.statesUsers() && possible.size() == values().length;
        if (ambiguous || !options.axes().isEmpty()) {
            use = possible.stream()
                    .filter(candidate -> candidate.axes().equals(options.axes()))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            metadata.path,
                            "has " + channels + " channels, so " + options.axesOption() + " must be "
                                    + choices(possible)));
        }
        if (use == USERS && channels > Capture.MAX_USERS) {
            throw new BadInputException(metadata.path, "has " + channels + " users; the limit is " + Capture.MAX_USERS);
        }
        return use;
    }

    private static String choices(List<ChannelUse> possible) {
        return possible.stream()
                .sorted(Comparator.reverseOrder())
                .map(use -> Axis.text(use.axes()))
                .collect(Collectors.joining(" or "));
    }

    private boolean fits(int channels, Link link) {
        return switch (this) {
            case SUBCARRIERS -> channels == link.slotSize() || channels == link.subcarriers();
            case RECEIVE_ANTENNAS -> channels > 1 && channels == link.receiveAntennas();
            case USERS -> true;
        };
    }

    private List<Axis> axes() {
        return List.of(along, across);
    }
}
