package org.stcs.tools.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stcs.estimator.Link;
import org.stcs.estimator.solver.MarkovPrior;
import org.stcs.tools.simulation.RayChannel.Cluster;

/** The channel models, by the names that users know them by. */
public final class ChannelModels {
    public static final ChannelModels MARKOV =
            new ChannelModels("markov", false, (link, speedKmh, random) -> new MarkovChannel(link, random));
    public static final ChannelModels URBAN_MACRO = rays("scm-urban-macro", SpatialChannelModel::urbanMacro);
    public static final ChannelModels SUBURBAN_MACRO = rays("scm-suburban-macro", SpatialChannelModel::suburbanMacro);
    public static final ChannelModels URBAN_MICRO = rays("scm-urban-micro", SpatialChannelModel::urbanMicro);

    private static final List<ChannelModels> ALL = Stream.concat(
                    Stream.of(
                            new ChannelModels("multipath", false, MultipathChannel::new),
                            MARKOV,
                            URBAN_MACRO,
                            SUBURBAN_MACRO,
                            URBAN_MICRO),
                    Arrays.stream(ClusteredDelayLine.values()).map(ChannelModels::delayLine))
            .toList();

    private static final Pattern WITH_SPREAD = Pattern.compile("cdl-([a-e]):([0-9]{1,4})");

    private interface Maker {
        ChannelModel create(Link link, double speedKmh, Random random);
    }

    private final String label;
    private final boolean planar;
    private final Maker maker;

    private ChannelModels(String label, boolean planar, Maker maker) {
        this.planar = planar;
        this.label = label;
        this.maker = maker;
    }

    public static List<String> names() {
        return ALL.stream().map(ChannelModels::label).toList();
    }

    /**
     * Takes either case, and an underscore for a hyphen. A delay line may be given its delay spread in nanoseconds, as
     * in {@code cdl-c:100}. Other names are refused with a list of the known ones.
     */
    public static ChannelModels named(String name) {
        String label = name.toLowerCase(Locale.ROOT).replace('_', '-');
        Matcher spread = WITH_SPREAD.matcher(label);
        if (spread.matches()) {
            ClusteredDelayLine line = ClusteredDelayLine.valueOf(spread.group(1).toUpperCase(Locale.ROOT));
            int nanos = Integer.parseInt(spread.group(2));
            return rays(label, random -> line.drop(nanos, random));
        }
        return ALL.stream()
                .filter(model -> model.label.equals(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "channel must be one of " + String.join(", ", names()) + ", but is '" + name + "'"));
    }

    /** The parameters that {@link #MARKOV} is drawn with. */
    public static MarkovPrior markovPrior(int subcarriers) {
        return MarkovChannel.prior(subcarriers);
    }

    public String label() {
        return label;
    }

    /** Whether the speed means anything. The Markov channel is drawn anew for each block. */
    public boolean moves() {
        return !label.equals(MARKOV.label);
    }

    /** One user, who moves from block to block. The channel includes the link's calibration gains. */
    public ChannelModel.Factory moving(Link link, double speedKmh) {
        if (link.arrayRows() > 1 && !planar) {
            throw new IllegalArgumentException("the channel " + label
                    + " is for a line of antennas; for a planar array, give --channel cdl-a to cdl-e");
        }
        Optional<float[]> gains = link.calibration();
        return random -> {
            ChannelModel ideal = maker.create(link, speedKmh, random);
            return gains.isEmpty() ? ideal : () -> scaled(ideal.next(), gains.get());
        };
    }

    /** A new user, in a new place, for each block. */
    public ChannelModel.Factory drops(Link link) {
        ChannelModel.Factory users = moving(link, 0);
        return random -> () -> users.create(random).next();
    }

    private static float[] scaled(float[] channel, float[] gains) {
        for (int at = 0; at < channel.length; at += 2) {
            float re = gains[at % gains.length];
            float im = gains[at % gains.length + 1];
            float product = re * channel[at] - im * channel[at + 1];
            channel[at + 1] = re * channel[at + 1] + im * channel[at];
            channel[at] = product;
        }
        return channel;
    }

    private static ChannelModels delayLine(ClusteredDelayLine line) {
        return rays(
                "cdl-" + line.name().toLowerCase(Locale.ROOT), random -> line.drop(line.usualSpreadNanos(), random));
    }

    private static ChannelModels rays(String label, Function<Random, List<Cluster>> drop) {
        return new ChannelModels(
                label, true, (link, speedKmh, random) -> new RayChannel(link, drop.apply(random), speedKmh));
    }
}
