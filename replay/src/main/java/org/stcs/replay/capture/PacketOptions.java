package org.stcs.replay.capture;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.sender.AddressPattern;
import org.stcs.replay.file.BadInputException;

/**
 * What the user has said of a packet capture. Empty means that nothing was said.
 *
 * @param destination where the packets to take went
 * @param source where they came from
 * @param format that of the datagrams
 * @param wire gives a format's settings, or throws {@link IllegalArgumentException} if the user's options do not suit it
 */
public record PacketOptions(
        String destination, AddressPattern source, String format, Function<String, WireSettings> wire) {
    public static final PacketOptions NONE =
            new PacketOptions("", AddressPattern.ANY, "", format -> new WireSettings(format, Map.of()));

    /** For a journal, which brings its own format. */
    public void checkOnlySource(Path path) throws BadInputException {
        new PacketOptions(destination, AddressPattern.ANY, format, wire).checkNone(path);
    }

    /** For a file of another kind. */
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
