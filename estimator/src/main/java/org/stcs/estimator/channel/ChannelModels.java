package org.stcs.estimator.channel;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.stcs.estimator.Link;
import org.stcs.estimator.solver.MarkovPrior;

/** The channel models, by the names that users know them by. */
public final class ChannelModels {
    public static final ChannelModels MARKOV =
            new ChannelModels("markov", false, (link, speedKmh, drifts, random) -> new MarkovChannel(link, random));
    public static final ChannelModels URBAN_MACRO = rays("scm-urban-macro", SpatialChannelModel::urbanMacro);
    public static final ChannelModels SUBURBAN_MACRO = rays("scm-suburban-macro", SpatialChannelModel::suburbanMacro);
    public static final ChannelModels URBAN_MICRO = rays("scm-urban-micro", SpatialChannelModel::urbanMicro);

    private static final List<ChannelModels> ALL = Stream.concat(
                    Stream.of(
                            new ChannelModels("multipath", false, ofRays(Multipath::drop)),
                            MARKOV,
                            URBAN_MACRO,
                            SUBURBAN_MACRO,
                            URBAN_MICRO),
                    Arrays.stream(ClusteredDelayLine.values()).map(ChannelModels::delayLine))
            .toList();

    private static final Pattern WITH_SPREAD = Pattern.compile("cdl-([a-e]):([0-9]{1,4})");

    private interface Maker {
        UserChannel create(Link link, double speedKmh, boolean drifts, Random random);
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
     * Looks a model up, in upper or lower case, and with an underscore or a hyphen. A delay line may be given its delay
     * spread in nanoseconds, as in {@code cdl-c:100}. Other names are refused with a list of the known ones.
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

    /** Whether the model depends on the user's speed. The Markov channel does not: it is drawn anew for each block. */
    public boolean moves() {
        return !label.equals(MARKOV.label);
    }

    /** This model with paths that change as the user travels; see {@link Drift}. */
    public ChannelModels drifting() {
        if (!moves()) {
            throw new IllegalArgumentException("the channel " + label + " has no paths that could drift");
        }
        return new ChannelModels(
                label, planar, (link, speedKmh, drifts, random) -> maker.create(link, speedKmh, true, random));
    }

    /** One user, whose channel moves in every slot. Blocks are as far apart as {@link LinkUnits#stated} says. */
    public ChannelModel.Factory moving(Link link, double speedKmh) {
        return series(link, speedKmh, (user, index) -> new MovingBlock(link, user, speedKmh, index));
    }

    /** One user, whose channel is constant during a block, and changes between blocks. */
    public ChannelModel.Factory frozen(Link link, double speedKmh) {
        LinkUnits units = new LinkUnits(link);
        double period = units.halfFrames(units.frozenPeriodSlots());
        return series(link, speedKmh, (user, index) -> frozenAt(link, user, period * index));
    }

    /** An independent drop for each block, with a channel that is constant during the block. */
    public ChannelModel.Factory drops(Link link) {
        Function<Random, UserChannel> users = users(link, 0);
        return random -> () -> frozenAt(link, users.apply(random), 0);
    }

    private ChannelModel.Factory series(
            Link link, double speedKmh, BiFunction<UserChannel, Long, BlockChannel> blocks) {
        if (!moves()) {
            return drops(link);
        }
        Function<Random, UserChannel> users = users(link, speedKmh);
        return random -> {
            UserChannel user = users.apply(random);
            PrimitiveIterator.OfLong indices =
                    LongStream.range(0, Long.MAX_VALUE).iterator();
            return () -> blocks.apply(user, indices.nextLong());
        };
    }

    /** Returns a source of random users, whose channels include the link's calibration gains. */
    private Function<Random, UserChannel> users(Link link, double speedKmh) {
        if (link.arrayRows() > 1 && !planar) {
            throw new IllegalArgumentException("the channel " + label
                    + " is for a line of antennas; for a planar array, give --channel cdl-a to cdl-e");
        }
        Optional<float[]> gains = link.calibration();
        return random -> {
            UserChannel ideal = maker.create(link, speedKmh, false, random);
            return gains.map(ideal::times).orElse(ideal);
        };
    }

    private static BlockChannel frozenAt(Link link, UserChannel user, double halfFrames) {
        return BlockChannel.frozen(
                () -> user.at(halfFrames, link.subcarrierPositions()),
                () -> user.at(halfFrames, link.outputSubcarriers()));
    }

    private static ChannelModels delayLine(ClusteredDelayLine line) {
        return rays(
                "cdl-" + line.name().toLowerCase(Locale.ROOT), random -> line.drop(line.usualSpreadNanos(), random));
    }

    private static ChannelModels rays(String label, Function<Random, List<Cluster>> drop) {
        return new ChannelModels(label, true, ofRays(drop));
    }

    private static Maker ofRays(Function<Random, List<Cluster>> drop) {
        return (link, speedKmh, drifts, random) -> new RayChannel(link, drop.apply(random), speedKmh, drifts, random);
    }
}
