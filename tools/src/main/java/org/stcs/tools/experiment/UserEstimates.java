package org.stcs.tools.experiment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.replay.ChannelFile;
import org.stcs.replay.array.Content;
import org.stcs.replay.array.Shapes;
import org.stcs.replay.capture.Axis;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.BadInputException;

/**
 * The estimates that a user's own estimator made from a {@link TrialExport}. They are scored in each run, and never
 * stored.
 *
 * @param label the user's text, for legends and tables
 * @param folder has an array file for each point, which is named after the point
 */
public record UserEstimates(String label, Path folder) {
    private static final int MAX_LABEL = 32;

    /** Refuses a label that could not be shown, or that is taken. */
    public UserEstimates {
        if (label.isBlank() || label.length() > MAX_LABEL || label.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException(
                    "the label of --estimates must be one line of 1 to " + MAX_LABEL + " characters");
        }
        if (EstimatorSettings.algorithms().contains(label)) {
            throw new IllegalArgumentException("the label '" + label + "' is the name of one of our algorithms");
        }
    }

    /** Returns one file for each point. The refusal names the first point that has none. */
    List<Path> files(List<TrialSet> sets) throws BadInputException {
        List<String> names = names();
        List<Path> files = new ArrayList<>();
        List<TrialSet> missing = new ArrayList<>();
        for (TrialSet set : sets) {
            String start = set.name() + ".";
            List<String> own =
                    names.stream().filter(name -> name.startsWith(start)).toList();
            if (own.size() > 1) {
                throw new BadInputException(
                        folder,
                        "has several files for one point, " + BadInputException.joinFirst(own, 2) + "; keep one");
            }
            own.stream().findFirst().ifPresentOrElse(name -> files.add(folder.resolve(name)), () -> missing.add(set));
        }
        if (missing.isEmpty()) {
            return files;
        }
        TrialSet first = missing.get(0);
        Optional<String> other =
                names.stream().filter(name -> name.startsWith(first.setting())).findFirst();
        throw new BadInputException(
                folder,
                "has no estimates for " + missing.size() + " of " + sets.size() + " points, such as " + first.name()
                        + ".npy"
                        + other.map(name -> "; " + name + " is for other trials, so give the seed, trial count, sizes,"
                                        + " channel and link that --export had")
                                .orElse(""));
    }

    private List<String> names() throws BadInputException {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder, "is not a directory; --estimates takes a label and then a directory");
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(Files::isRegularFile)
                    .map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList();
        } catch (IOException unreadable) {
            throw BadInputException.of(folder, unreadable);
        }
    }

    PointResult score(TrialSet set, Path path) throws IOException {
        try (ChannelFile file = open(path, set)) {
            if (file.users() > 1 || (file.blocks() != set.trials() && file.blocks() != set.blocks())) {
                String count = (file.users() > 1 ? file.users() + " x " : "") + file.blocks();
                throw new BadInputException(path, "holds " + count + " estimates" + need(set));
            }
            Scheme scheme = Scheme.external(label, (batch, index) -> read(file, set, batch, index));
            List<Trial> trials = new ArrayList<>();
            for (int first : set.batchStarts()) {
                trials.addAll(scheme.run().apply(set.batch(first)));
            }
            return new PointResult(set.scenario(), scheme, trials);
        } catch (UncheckedIOException unusable) {
            throw unusable.getCause();
        }
    }

    /**
     * The documented order of axes is tried first, since a MAT file with as many trials as subcarriers fits two orders.
     */
    private static ChannelFile open(Path path, TrialSet set) throws IOException {
        Link link = set.scenario().channels().link();
        List<Axis> axes = link.hasReceiveAxis()
                ? List.of(Axis.BLOCKS, Axis.RECEIVE_ANTENNAS, Axis.SUBCARRIERS, Axis.ANTENNAS)
                : List.of(Axis.BLOCKS, Axis.SUBCARRIERS, Axis.ANTENNAS);
        try {
            return ChannelFile.open(path, link, new ReadOptions("--", "", axes, ""));
        } catch (BadInputException inAnotherOrder) {
            try {
                return ChannelFile.open(path, link, ReadOptions.NONE);
            } catch (BadInputException unfit) {
                // The reader's advice is removed, because here the options that it names apply to --channel.
                String cause = String.valueOf(unfit.getMessage())
                        .replace(path + ": ", "")
                        .replaceFirst(",? but channels of this link.*|; [^;]*--.*", "");
                throw new BadInputException(path, cause + need(set));
            }
        }
    }

    private static String need(TrialSet set) {
        List<Long> shape = new ArrayList<>(List.of((long) set.trials()));
        shape.addAll(Content.CHANNELS.blockShape(set.scenario().channels().link()));
        return "; these trials need one complex array of shape " + Shapes.text(shape);
    }

    /** If the file has a row for every block, each trial's last row is taken. */
    private static float[] read(ChannelFile file, TrialSet set, Batch batch, int index) {
        int trial = batch.first() + index;
        float[] estimate = new float[2 * batch.link().channelSize()];
        try {
            file.read(0, (trial + 1) * (file.blocks() / set.trials()) - 1, estimate);
            if (!IntStream.range(0, estimate.length).allMatch(at -> Float.isFinite(estimate[at]))) {
                throw new BadInputException(
                        file.path(),
                        "trial " + trial + " holds NaN or infinity; give zeros where there is no estimate");
            }
            return estimate;
        } catch (IOException unusable) {
            throw new UncheckedIOException(unusable);
        }
    }
}
