package org.stcs.replay.capture;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.sender.AddressPattern;
import org.stcs.replay.file.BadInputException;

/**
 * The user's options for a packet capture. An empty string means that the option was not given.
 *
 * @param destination selects packets by their destination
 * @param source selects packets by their source
 * @param format the wire format of the datagrams
 * @param wire returns a format's settings, or throws {@link IllegalArgumentException} if the options do not suit it
 */
public record PacketOptions(
        String destination, AddressPattern source, String format, Function<String, WireSettings> wire) {
    public static final PacketOptions NONE =
            new PacketOptions("", AddressPattern.ANY, "", format -> new WireSettings(format, Map.of()));

    /** Refuses every option but the source. A journal records its own wire format. */
    public void checkOnlySource(Path path) throws BadInputException {
        new PacketOptions(destination, AddressPattern.ANY, format, wire).checkNone(path);
    }

    /** Refuses all of these options, for a file that is not a packet capture. */
    public void checkNone(Path path) throws BadInputException {
        boolean plain;
        try {
            plain = wire.apply(WireSettings.NATIVE.format()).equals(WireSettings.NATIVE);
        } catch (IllegalArgumentException foreignOption) {
            plain = false;
        }
        if (!plain || !destination.isEmpty() || !source.isAny()) {
            throw new BadInputException(
                    path,
                    "is not a packet capture, so --destination, --source, --format and the options of a format do not apply");
        }
    }
}
