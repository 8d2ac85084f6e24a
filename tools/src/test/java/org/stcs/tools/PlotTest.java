package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.Link;
import org.stcs.replay.ArrayFiles;
import org.stcs.replay.array.Content;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.link.LinkFile;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Reads the pictures as a user does: the brightest place of a map, against the labels of its axes. */
class PlotTest {
    private static final int PEAK_COLOUR = 0xfffde725;

    @TempDir
    Path folder;

    private Link link = Link.seeded(16, 8, 1, 1);

    private Path link(String keys) throws IOException {
        Path path = Files.writeString(folder.resolve("link.yaml"), "{training_length: 1, pilot_seed: 1, " + keys + "}");
        link = LinkFile.read(path);
        return path;
    }

    /** At half-wavelength spacing. Only the last polarisation and the last receive antenna have it. */
    private float[] wave(double horizontalDegrees, double verticalDegrees, double cyclesPerPosition) {
        float[] channel = new float[2 * link.channelSize()];
        int[] positions = link.outputSubcarriers();
        int elements = link.antennas() / link.polarisations();
        for (int output = 0; output < positions.length; output++) {
            int first = ((link.receiveAntennas() - 1) * positions.length + output + 1) * link.antennas() - elements;
            for (int element = 0; element < elements; element++) {
                int row = element / link.arrayColumns();
                int column = element % link.arrayColumns();
                double phase = Math.PI * column * Math.sin(Math.toRadians(horizontalDegrees))
                        + Math.PI * row * Math.sin(Math.toRadians(verticalDegrees))
                        - 2 * Math.PI * cyclesPerPosition * positions[output];
                channel[2 * (first + element)] = (float) Math.cos(phase);
                channel[2 * (first + element) + 1] = (float) Math.sin(phase);
            }
        }
        return channel;
    }

    private Path save(String name, float[]... blocks) throws IOException {
        long[] shape = Content.CHANNELS.blockShape(link).stream()
                .mapToLong(Long::longValue)
                .toArray();
        try (BlockWriter writer = ArrayFiles.create(folder.resolve(name), List.of(), shape)) {
            for (float[] block : blocks) {
                writer.append(block);
            }
            writer.commit();
        }
        return folder.resolve(name);
    }

    private Run plot(Object... arguments) {
        return Run.stcs("plot", "--out", folder.resolve("map.svg"), List.of(arguments));
    }

    private List<Element> elements(String tag) throws Exception {
        NodeList found = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("map.svg").toFile())
                .getElementsByTagName(tag);
        return IntStream.range(0, found.getLength())
                .mapToObj(index -> (Element) found.item(index))
                .toList();
    }

    private List<String> texts() throws Exception {
        return elements("text").stream().map(Element::getTextContent).toList();
    }

    private static int number(Element element, String attribute) {
        return Integer.parseInt(element.getAttribute(attribute));
    }

    /** Each map is followed by its colour bar. */
    private BufferedImage pixels(int map) throws Exception {
        String data = elements("image").get(2 * map).getAttribute("xlink:href");
        return ImageIO.read(
                new ByteArrayInputStream(Base64.getDecoder().decode(data.substring(data.indexOf(',') + 1))));
    }

    /** The labels that stand at the middle of the map's brightest cell must be these. */
    private void assertPeakAt(int map, String angle, String delay) throws Exception {
        Element image = elements("image").get(2 * map);
        BufferedImage pixels = pixels(map);
        int width = pixels.getWidth();
        int[] peak = IntStream.range(0, width * pixels.getHeight())
                .filter(at -> pixels.getRGB(at % width, at / width) == PEAK_COLOUR)
                .toArray();
        double x = number(image, "x")
                + IntStream.of(peak).map(at -> at % width).average().orElseThrow();
        double y = number(image, "y")
                + IntStream.of(peak).map(at -> at / width).average().orElseThrow();
        assertLabel(angle, x, number(image, "y") + pixels.getHeight() + 16);
        assertLabel(delay, number(image, "x") - 7, y + 4);
    }

    private void assertLabel(String text, double x, double y) throws Exception {
        Element nearest = elements("text").stream()
                .min(Comparator.comparingDouble(label -> Math.hypot(number(label, "x") - x, number(label, "y") - y)))
                .orElseThrow();
        assertThat(nearest.getTextContent()).isEqualTo(text);
        assertThat(Math.hypot(number(nearest, "x") - x, number(nearest, "y") - y))
                .isLessThan(2);
    }

    @Test
    void withoutALinkAWaveLandsOnItsAngleAndTap() throws Exception {
        Path file = save("two.npy", wave(-30, 0, 1 / 8.0), wave(30, 0, 2 / 8.0));
        assertThat(plot(file).succeeded().out()).isEqualToIgnoringNewLines("Drew block 1");
        assertPeakAt(0, "30", "2");
        assertThat(texts()).contains("delay, taps", "0 dB", "-40 dB");
        plot(file, "--block", 0).succeeded();
        assertPeakAt(0, "-30", "1");
    }

    /** A gap at DC in FFT order, outputs of their own, and combs that step over DC. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "subcarriers: 31, subcarrier_positions: [1..15, -16..-1]        | 250000 | 1",
                "subcarriers: 31, subcarrier_positions: [1..15, -16..-1]        | 250000 | -0.5",
                "subcarriers: 2, output_subcarriers: [16..31, 0..15]            | 250000 | 2",
                "subcarriers: 8, subcarrier_positions: [-16,-12,-8,-4,1,5,9,13] | 250000 | 0",
                "subcarriers: 2, output_subcarriers: [-14,-10,-6,-2,3,7,11,15]  | 31250  | 5",
            })
    void aDelayLandsOnItsMicrosecondsOnAnyBand(String band, double spacingHz, String micros) throws Exception {
        Path path = link("antennas: 16, " + band + ", subcarrier_spacing_hz: " + spacingHz);
        double cycles = Double.parseDouble(micros) * 1e-6 * spacingHz;
        plot(save("wave.mat", wave(30, 0, cycles)), "--link", path).succeeded();
        assertPeakAt(0, "30", micros);
    }

    @Test
    void aPlanarArrayShowsBothAngles() throws Exception {
        Path path = link("antennas: 64, subcarriers: 8, polarisations: 2, array: [4, 8], receive_antennas: 3");
        plot(save("wave.npy", wave(-30, 30, 3 / 8.0)), "--link", path).succeeded();
        assertPeakAt(0, "-30", "3");
        assertPeakAt(1, "30", "3");
    }

    @Test
    void anOddArrayHasBroadsideInTheMiddle() throws Exception {
        Path path = link("antennas: 3, subcarriers: 8");
        plot(save("wave.npy", wave(0, 0, 0)), "--link", path).succeeded();
        assertPeakAt(0, "0", "0");
    }

    @Test
    void aBandThatIsTooWideIsDrawnFromItsFullestPart() throws Exception {
        Path path = link("antennas: 4, subcarriers: 2, output_subcarriers: [-900000, 0..3]");
        plot(save("wave.npy", wave(0, 0, 0)), "--link", path).succeeded();
        assertThat(texts()).anyMatch(text -> text.endsWith("the maps use 4 of its 5 subcarriers."));
    }

    @Test
    void aCalibrationIsDividedOut() throws Exception {
        Path path = link("antennas: 4, subcarriers: 8, calibration: [[1, 0], [0, 1], [-1, 0], [0, -1]]");
        plot(save("wave.npy", wave(30, 0, 0)), "--link", path).succeeded();
        assertPeakAt(0, "0", "0");
    }

    /** The estimate is turned by 90 degrees, and has a second wave 20 dB down: {@code |j - 1|^2 + 0.01} is 3.03 dB. */
    @Tag("slow")
    @Test
    void theErrorIsScoredAndDrawnOnTheTruthsScale() throws Exception {
        float[] truth = wave(30, 0, 2 / 8.0);
        float[] estimate = wave(-30, 0, 0);
        for (int at = 0; at < truth.length; at += 2) {
            estimate[at] = estimate[at] / 10 - truth[at + 1];
            estimate[at + 1] = estimate[at + 1] / 10 + truth[at];
        }
        String scores = "NMSE 3.03 dB, aligned NMSE -20.00 dB";
        Run run = plot(save("<b>&\u0001.npy", estimate), "--truth", save("truth.npy", truth));
        assertThat(run.succeeded().out()).contains(scores);
        assertThat(texts()).contains("<b>&?.npy, block 0, against truth.npy: " + scores);
        assertPeakAt(1, "30", "2");
        BufferedImage error = pixels(2);
        int[] colours = error.getRGB(0, 0, error.getWidth(), error.getHeight(), null, 0, error.getWidth());
        int middleOfScale = 0xff21918c;
        assertThat(IntStream.of(colours).distinct()).containsExactlyInAnyOrder(0xff440154, middleOfScale);
    }

    @Test
    void aUsersScoreIsTheOneThatReplayGives() throws Exception {
        Outside.needFonts();
        Path cell = folder.resolve("cell");
        Path estimates = folder.resolve("estimates.npy");
        Run.stcs("simulate", cell, "--antennas", 32, "--subcarriers", 4, "--users", 2, "--blocks", 3)
                .succeeded();
        List<Object> scored = List.of("--truth", cell + ".truth.npy", "--stream", 1);
        double expected = Run.stcs("replay", cell, scored, "--score-from", 2, "--out", estimates, "--json")
                .json()
                .get("aligned_nmse_db")
                .asDouble();
        Run run = Run.stcs("plot", estimates, scored, "--out", folder.resolve("map.PNG"));
        assertThat(Double.parseDouble(run.succeeded().out().replaceAll("(?s).*aligned NMSE (\\S+).*", "$1")))
                .isCloseTo(expected, within(0.011));
        assertThat(run.err()).isEmpty();
        assertThat(ImageIO.read(folder.resolve("map.PNG").toFile()).getWidth()).isEqualTo(1500);
        assertThat(plot(cell + ".truth.npy").succeeded().err()).contains("holds 2 users, and user 0 is drawn");
        plot(cell + ".truth.npy", "--stream", 2).assertRefused("has no user 2");
    }

    @Test
    void badInputIsRefusedAndNothingIsLost() throws IOException {
        float[] wave = wave(0, 0, 0);
        float[] broken = wave.clone();
        broken[5] = Float.NaN;
        Path file = save("three.npy", wave, new float[wave.length], broken);
        Path one = save("one.npy", wave);
        plot(file).assertRefused("three.npy: block 2 holds NaN");
        plot(file, "--block", 1).assertRefused("three.npy: block 1 is all zeros");
        plot(file, "--block", 3).assertRefused("three.npy: has no block 3");
        plot(file, "--block", 1, "--truth", one).assertRefused("one.npy: has no block 1");
        plot(file, "--link", link("antennas: 4, subcarriers: 8")).assertRefused("(blocks, 8, 4)");
        plot(file, "--axes", "blocks,P,N").assertRefused("need --link");
        Run.stcs("plot", one, "--out", file).assertRefused("must end in .png or .svg");
        assertThat(folder.resolve("map.svg")).doesNotExist();

        assertThat(plot(one, "--truth", file).succeeded().err()).contains("holds 3 blocks, but there are 1 estimates");
        byte[] content = Files.readAllBytes(one);
        Path misnamed = Files.write(folder.resolve("map.svg"), content);
        plot(misnamed).assertRefused("would be overwritten");
        plot(one, "--truth", misnamed).assertRefused("would be overwritten");
        assertThat(misnamed).hasBinaryContent(content);
    }
}
