package org.stcs.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.Link;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.link.LinkFile;

/** Files that every later release must read. They are never made again. */
class StoredFormatsTest {
    private static final Link MATRIX_LINK = Link.ofMatrix(8, 2, 3, 2, Traces.ramp(0, 192))
            .withPolarisations(2)
            .withArray(2, 2)
            .withReceiveAntennas(2)
            .withSubcarrierPositions(new int[] {3, -1})
            .withOutputSubcarriers(new int[] {-1, 0, 1, 3})
            .withBlockPeriod(70)
            .withSlotRateHz(14_000)
            .withSubcarrierSpacingHz(15_000);

    private static Path stored(String name) throws URISyntaxException {
        return Path.of(StoredFormatsTest.class.getResource("/stored/" + name).toURI());
    }

    @ParameterizedTest
    @ValueSource(strings = {"link.json", "link.yaml"})
    void everyKeyOfALinkIsRead(String name) throws IOException, URISyntaxException {
        float[] gains = {1, 0, 1, 0.125f, 1, 0.25f, 1, 0.375f, 1, 0.5f, 1, 0.625f, 1, 0.75f, 1, 0.875f};
        assertThat(LinkFile.read(stored(name)))
                .isEqualTo(Link.seeded(8, 2, 3, 1)
                        .withPilotHopping(true)
                        .withPilotsPerSubcarrier(true)
                        .withNoiseVariance(0.125)
                        .withArray(2, 4)
                        .withCalibration(gains));
        assertThat(LinkFile.ofdm(stored(name)))
                .hasValue(new OfdmLayout(64, 9, 10, 7, List.of(-4, 4), 48, List.of(50, 51, 52), 70));
    }

    @Test
    void listsStandInForTheSeed() throws IOException, URISyntaxException {
        assertThat(LinkFile.read(stored("link-listed.yaml")))
                .isEqualTo(Link.explicit(2, new int[] {7, 6, 5, 4, 3, 2, 1, 0}, new int[] {1, 5, 2}));
    }

    @Test
    void aMatrixOrADesignStandsInForDftRp() throws IOException, URISyntaxException {
        assertThat(LinkFile.read(stored("link-matrix.yaml"))).isEqualTo(MATRIX_LINK);
        assertThat(LinkFile.read(stored("link-design.json")))
                .isEqualTo(Link.designed("2-bit", 4, 2, 6, 7).withPolarisations(2));
    }

    @Test
    void theSigmfExtensionHoldsItsPilotMatrix() throws IOException, URISyntaxException {
        Path meta = stored("extension-1.2.0.sigmf-meta");
        try (Capture capture = Captures.open(meta, null)) {
            assertThat(capture.link()).isEqualTo(MATRIX_LINK);
        }
        assertThat(Traces.play(meta, MATRIX_LINK).values()).isEqualTo(Traces.ramp(0, 48));
    }

    @Test
    void theKeysThatCorrectForFaultsAreRead() throws IOException, URISyntaxException {
        Link link = Link.seeded(8, 2, 3, 1)
                .withSubcarrierPositions(new int[] {3, -1})
                .withUnusedSubcarriers(new int[] {-1})
                .withConjugateSamples(true)
                .withConjugatePilots(true);
        assertThat(LinkFile.read(stored("link-corrections.yaml"))).isEqualTo(link.withSlotOffset(-4));
        Path meta = stored("extension-1.3.0.sigmf-meta");
        try (Capture capture = Captures.open(meta, null)) {
            assertThat(capture.link()).isEqualTo(link);
        }
        assertThat(Traces.play(meta, link).values()).isEqualTo(Traces.ramp(16, 24));
    }

    @ParameterizedTest
    @CsvSource({"1.0.0, 1", "1.1.0, 2"})
    void eachVersionOfTheSigmfExtensionIsRead(String version, int users) throws IOException, URISyntaxException {
        Path meta = stored("extension-" + version + ".sigmf-meta");
        try (Capture capture = Captures.open(meta, null)) {
            assertThat(capture.link()).isEqualTo(Traces.LINK);
        }
        Traces.assertUsersTakeTurns(meta, users, 6);
    }
}
