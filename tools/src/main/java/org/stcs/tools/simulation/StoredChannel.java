package org.stcs.tools.simulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import org.stcs.estimator.Link;
import org.stcs.estimator.channel.BlockChannel;
import org.stcs.estimator.channel.ChannelModel;
import org.stcs.replay.ChannelFile;
import org.stcs.replay.file.BadInputException;

/**
 * One user's channels, taken in order from a file and starting over at its end. If the file has no users of its own,
 * the users start at equal distances along it, so no two ever have the same channel.
 */
public final class StoredChannel implements ChannelModel {
    private final ChannelFile file;
    private final PilotSubcarriers pilots;
    private final int values;
    private final int user;
    private long block;

    private StoredChannel(ChannelFile file, Link link, PilotSubcarriers pilots, int user, int users) {
        this.pilots = pilots;
        this.file = file;
        this.user = user;
        values = 2 * link.channelSize();
        block = file.users() == 1 ? user * file.blocks() / users : 0;
    }

    /** Returns one model for each user. The models throw {@link UncheckedIOException} if the file cannot be used. */
    public static List<Factory> forUsers(ChannelFile file, Link link, int users) throws BadInputException {
        long most = file.users() == 1 ? file.blocks() : file.users();
        if (users > most || file.blocks() == 0) {
            throw new BadInputException(file.path(), "holds the channels of " + most + " users at most, not " + users);
        }
        PilotSubcarriers pilots = new PilotSubcarriers(file, link);
        return IntStream.range(0, users)
                .<Factory>mapToObj(user -> random -> new StoredChannel(file, link, pilots, user, users))
                .toList();
    }

    @Override
    public BlockChannel next() {
        float[] channel = new float[values];
        try {
            file.read(user, block, channel);
            if (!IntStream.range(0, values).allMatch(at -> Float.isFinite(channel[at]))) {
                throw new BadInputException(file.path(), "block " + block + " holds NaN or infinity");
            }
        } catch (IOException unusable) {
            throw new UncheckedIOException(unusable);
        }
        block = (block + 1) % file.blocks();
        return pilots.frozen(channel);
    }
}
