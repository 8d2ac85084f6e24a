package org.stcs.replay;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.replay.array.ArrayFile;
import org.stcs.replay.array.ArrayView;
import org.stcs.replay.array.AxisMapping;
import org.stcs.replay.array.Content;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.Compression;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.formats.ArrayFormats;
import org.stcs.replay.pcap.PcapCapture;
import org.stcs.replay.sigmf.Recording;
import org.stcs.replay.sigmf.SigmfFormat;

/**
 * Channels in a file of any format, of shape (users, blocks, R, P, N). Leading axes may be missing. P counts the link's
 * output subcarriers, and R is present only if the link has receive antennas.
 */
public final class ChannelFile implements Closeable {
    private final InputFile file;
    private final List<Path> files;
    private final Link link;
    private final ArrayView view;
    private final int blockValues;
    private final List<String> warnings;
    private final int users;
    private final long blocks;

    private ChannelFile(ArrayFile source, List<Path> files, @Nullable Link given, ReadOptions options)
            throws IOException {
        link = given == null ? source.linkOfChannels(options) : given;
        file = source.file();
        this.files = files;
        AxisMapping mapping = source.choose(Content.CHANNELS, link, options);
        warnings = source.warnings(options);
        view = mapping.load();
        blockValues = link.channelSize();
        users = mapping.users();
        blocks = mapping.values() / blockValues;
    }

    public static ChannelFile open(Path path, Link link) throws IOException {
        return open(path, link, ReadOptions.NONE_FOR_TRUTH);
    }

    /** Without a link, the last two axes are taken for subcarriers and antennas. */
    public static ChannelFile open(Path path, @Nullable Link link, ReadOptions options) throws IOException {
        SigmfFormat sigmf = new SigmfFormat();
        if (sigmf.recognises(path)) {
            return sigmf.open(
                    path, options, recording -> new ChannelFile(recording.asArray(), recording.files(), link, options));
        }
        return InputFile.open(path, packed -> {
            InputFile file = Compression.unwrap(packed);
            if (PcapCapture.recognises(file)) {
                throw file.refusal("is a packet capture, which holds observations and not channels");
            }
            return Recording.isArchive(file)
                    ? new ChannelFile(
                            Recording.inArchive(file, options).asArray(),
                            List.of(path),
                            link,
                            options.withoutVariable())
                    : new ChannelFile(ArrayFormats.read(file, options), List.of(path), link, options);
        });
    }

    /** Problems with the file that did not prevent reading it. */
    public List<String> warnings() {
        return warnings;
    }

    public Path path() {
        return file.path();
    }

    /** Every file that the channels are read from. */
    public List<Path> files() {
        return files;
    }

    /** The number of output subcarriers. */
    public int subcarriers() {
        return link.outputs();
    }

    public int antennas() {
        return link.antennas();
    }

    /** The number of users. If it is 1, that user's channels apply to every stream. */
    public int users() {
        return users;
    }

    public long blocks() {
        return blocks;
    }

    /** Fills {@code channel}, complex and of shape (R, P, N). If there is just one user, {@code user} may be anything. */
    public void read(long user, long block, float[] channel) throws IOException {
        long turn = users == 1 ? 0 : Objects.checkIndex(user, users);
        view.read((Objects.checkIndex(block, blocks) * users + turn) * blockValues, channel, blockValues);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
