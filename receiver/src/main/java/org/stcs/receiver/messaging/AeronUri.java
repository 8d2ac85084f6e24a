package org.stcs.receiver.messaging;

import io.aeron.ChannelUri;
import io.aeron.CommonContext;
import io.aeron.driver.Configuration;
import io.aeron.driver.media.UdpChannel;
import io.aeron.exceptions.AeronException;
import io.aeron.logbuffer.LogBufferDescriptor;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.agrona.BitUtil;
import org.agrona.SystemUtil;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;

/**
 * An Aeron channel's URI as the user gave it. This class checks it, and adds defaults that keep a slow subscriber from
 * delaying the others.
 */
public final class AeronUri {
    private static final int DEFAULT_STREAM_ID = 1001;
    private static final long MIN_TERM_BYTES = 8L * Message.MAX_BYTES;
    private static final long USUAL_TERM_BYTES = 16 << 20;
    private static final long MAX_TERM_BYTES = 512 << 20;

    /**
     * A publisher may be half a term buffer ahead of a subscriber, and that half must hold the estimates of 16 users.
     */
    private static final int ESTIMATES_PER_TERM = 32;

    /** The shortest term that Aeron allows with any MTU. Its window holds four minutes of tallies. */
    private static final String TALLY_TERM_LENGTH = "512k";

    private static final String RECEIVE_BUFFER_LENGTH = "4m";

    /** These parameters describe the message publication's buffers, so the tallies' URI leaves them out. */
    private static final List<String> NOT_FOR_TALLIES = List.of(
            CommonContext.INITIAL_TERM_ID_PARAM_NAME,
            CommonContext.TERM_ID_PARAM_NAME,
            CommonContext.TERM_OFFSET_PARAM_NAME,
            CommonContext.PUBLICATION_WINDOW_LENGTH_PARAM_NAME);

    final int streamId;
    final boolean ipc;

    /** Whether a publisher sends each packet to several drivers, and so may leave one behind. */
    final boolean group;

    private final String text;
    private final long givenTermBytes;

    private AeronUri(String text) {
        this.text = text;
        ChannelUri uri = ChannelUri.parse(text);
        if (!uri.prefix().isEmpty() || !(uri.isIpc() || uri.isUdp())) {
            throw new IllegalArgumentException("it must begin with aeron:ipc or aeron:udp");
        }
        ipc = uri.isIpc();
        streamId = Integer.parseInt(uri.get(CommonContext.STREAM_ID_PARAM_NAME, Integer.toString(DEFAULT_STREAM_ID)));
        String term = uri.get(CommonContext.TERM_LENGTH_PARAM_NAME);
        givenTermBytes = term == null ? 0 : SystemUtil.parseSize("term-length", term);
        // The driver would truncate a longer term length to 32 bits.
        boolean inRange = givenTermBytes >= MIN_TERM_BYTES && givenTermBytes <= LogBufferDescriptor.TERM_MAX_LENGTH;
        if (term != null && !(inRange && BitUtil.isPowerOfTwo(givenTermBytes))) {
            throw new IllegalArgumentException("term-length must be a power of two from 1m to 1g");
        }
        group = !ipc && UdpChannel.parse(text).hasGroupSemantics();
    }

    /** Throws {@link IllegalArgumentException} with one line that says what is wrong. */
    public static AeronUri parse(String text) {
        try {
            return new AeronUri(text);
        } catch (IllegalArgumentException | IllegalStateException | AeronException wrong) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not an Aeron channel, such as aeron:ipc or aeron:udp?endpoint=127.0.0.1:40123: "
                            + cause(wrong),
                    wrong);
        }
    }

    /** Returns the first line of the root cause, without the class names and categories that Aeron adds. */
    static String cause(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return Objects.requireNonNullElse(root.getMessage(), root.toString())
                .lines()
                .findFirst()
                .orElse("")
                .replaceAll("(ERROR|WARN|FATAL) - |([a-z]\\w*\\.)+\\w+Exception ?: |, errorCodeValue=\\d+", "");
    }

    long termBytes(@Nullable Link link) {
        long wanted = link == null ? 1 : 2L * Float.BYTES * link.channelSize() * ESTIMATES_PER_TERM;
        return givenTermBytes > 0
                ? givenTermBytes
                : Math.max(USUAL_TERM_BYTES, Math.min(BitUtil.findNextPositivePowerOfTwo(wanted), MAX_TERM_BYTES));
    }

    String forPublishing(@Nullable Link link) {
        Map<String, String> usual =
                new HashMap<>(Map.of(CommonContext.TERM_LENGTH_PARAM_NAME, Long.toString(termBytes(link))));
        if (ipc) {
            usual.put(CommonContext.MTU_LENGTH_PARAM_NAME, Integer.toString(Configuration.MAX_UDP_PAYLOAD_LENGTH));
        }
        return withDefaults(usual);
    }

    /**
     * Returns the URI for a subscriber. It is untethered, so the driver disconnects it when it falls behind the other
     * subscribers. It then subscribes anew, because Aeron's own rejoin waits first, and keeps a position counter that a
     * subscriber paused in mid-read would corrupt. Over UDP, {@code rejoin} must stay on all the same, or a publisher
     * that once timed out is ignored for ever.
     */
    String forSubscribing() {
        return withDefaults(subscriberDefaults());
    }

    /**
     * Like {@link #forSubscribing}, for UDP. The socket buffer is large enough for a paused subscriber to find a window
     * of messages and the tallies after it.
     *
     * @param sharedDriver whether other subscribers may use the same driver. A subscriber is disconnected when it is
     *     three quarters of the receiver window behind them, and Aeron's default window holds two estimates
     */
    String forSubscribingWithRoom(boolean sharedDriver) {
        Map<String, String> usual = subscriberDefaults();
        ChannelUri given = ChannelUri.parse(text);
        if (!given.containsKey(CommonContext.SOCKET_RCVBUF_PARAM_NAME)
                && !given.containsKey(CommonContext.RECEIVER_WINDOW_LENGTH_PARAM_NAME)) {
            usual.put(CommonContext.SOCKET_RCVBUF_PARAM_NAME, RECEIVE_BUFFER_LENGTH);
            if (sharedDriver) {
                usual.put(CommonContext.RECEIVER_WINDOW_LENGTH_PARAM_NAME, RECEIVE_BUFFER_LENGTH);
            }
        }
        return withDefaults(usual);
    }

    private Map<String, String> subscriberDefaults() {
        Map<String, String> usual = new HashMap<>(Map.of(
                CommonContext.TETHER_PARAM_NAME, "false", CommonContext.REJOIN_PARAM_NAME, Boolean.toString(!ipc)));
        if (ChannelUri.parse(text).get(CommonContext.ENDPOINT_PARAM_NAME, "").endsWith(":0")) {
            // Without a tag, each subscription would take a port of its own, and be sent every packet.
            usual.put(CommonContext.TAGS_PARAM_NAME, Long.toString(new SecureRandom().nextLong() >>> 1));
        }
        return usual;
    }

    static long receiverWindowBytes(String uri) {
        String name = CommonContext.RECEIVER_WINDOW_LENGTH_PARAM_NAME;
        ChannelUri parsed = ChannelUri.parse(uri);
        return parsed.isUdp() && parsed.containsKey(name)
                ? SystemUtil.parseSize(name, parsed.get(name))
                : Configuration.initialWindowLength();
    }

    int tallyStreamId() {
        return streamId ^ Integer.MIN_VALUE;
    }

    /** Derives the tallies' URI from that of the messages. Both use the same socket. */
    String forTallies(String messageUri) {
        ChannelUri uri = ChannelUri.parse(messageUri);
        NOT_FOR_TALLIES.forEach(uri::remove);
        uri.put(CommonContext.STREAM_ID_PARAM_NAME, Integer.toString(tallyStreamId()));
        uri.put(CommonContext.TERM_LENGTH_PARAM_NAME, TALLY_TERM_LENGTH);
        if (uri.channelTag() != null) {
            uri.put(CommonContext.TAGS_PARAM_NAME, uri.channelTag());
        }
        return uri.toString();
    }

    private String withDefaults(Map<String, String> defaults) {
        ChannelUri uri = ChannelUri.parse(text);
        defaults.forEach((key, value) -> uri.put(key, uri.get(key, value)));
        return uri.toString();
    }

    @Override
    public String toString() {
        return text;
    }
}
