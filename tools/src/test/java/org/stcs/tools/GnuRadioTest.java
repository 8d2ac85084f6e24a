package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stcs.replay.link.LinkFile;

/** The flowgraph of the docs, compiled and run by GNU Radio itself. */
@Tag("slow")
class GnuRadioTest {
    private static final Path EXAMPLE = Run.ROOT.resolve("docs/gnuradio");
    private static final Path LINK = EXAMPLE.resolve("link.yaml");

    @TempDir
    Path folder;

    private Path file(String name) {
        return folder.resolve(name);
    }

    private double nmseDb(String estimates, Path truth, int firstBlock) throws Exception {
        Path scorer = Run.ROOT.resolve("tools/src/test/resources/aligned_nmse.py");
        return Double.parseDouble(Outside.python(scorer, file(estimates), truth, firstBlock));
    }

    @Test
    void timeDomainIqFromAnArbitrarySampleIsWithinADecibelOfCleanSlotsAndItsJournalRepeatsIt() throws Exception {
        Path truth = Outside.shared("channels/scm_urban_macro.npy");
        List<String> python = Outside.gnuRadioPython();
        Outside.program("grcc", "-o", folder, EXAMPLE.resolve("iq_to_stcs.grc"));
        Outside.python(Outside.shared("reference/stcs_reference.py"), "observe", truth, folder, "--snr", 10);
        double noise =
                Math.sqrt(LinkFile.read(file("link.json")).noiseVariance().orElseThrow());
        Run.stcs("pilots", "--link", LINK, "--waveform", file("waveform.npy")).succeeded();
        Outside.python(EXAMPLE.resolve("air.py"), file("waveform.npy"), truth, file("heard.cf32"));
        // GNU Radio sends only whole datagrams, so silence must follow the last slot.
        Files.write(file("heard.cf32"), new byte[16_384], StandardOpenOption.APPEND);
        JsonNode heard;
        List<Object> outputs = List.of("--out", file("live.npy"), "--record", file("journal"));
        try (Receiver receiver = new Receiver("127.0.0.1", LINK, "--format", "gnuradio", outputs)) {
            Run.program(
                            python,
                            List.of(
                                    file("iq_to_stcs.py"),
                                    "--iq",
                                    file("heard.cf32"),
                                    "--skip",
                                    54_321,
                                    "--noise",
                                    noise),
                            List.of(
                                    "--offset",
                                    1234,
                                    "--rate",
                                    500_000,
                                    "--port",
                                    receiver.address.split(":")[1]))
                    .succeeded();
            heard = receiver.stop().json();
        }
        Run.stcs("replay", file("observations.npy"), "--link", LINK, "--from-block", 1, "--out", file("clean.npy"))
                .succeeded();
        double liveDb = nmseDb("live.npy", truth, 1);
        double cleanDb = nmseDb("clean.npy", truth, 1);
        System.out.println(
                "MEASURED through GNU Radio " + liveDb + " dB, clean " + cleanDb + " dB; " + heard.get("slots"));
        assertThat(heard.get("blocks").intValue()).isEqualTo(19);
        assertThat(liveDb).isLessThan(cleanDb + 1);

        Run.stcs("replay", file("journal"), "--out", file("again.npy")).succeeded();
        assertThat(file("again.npy")).hasSameBinaryContentAs(file("live.npy"));
        assertThat(Files.readString(file("journal/stcs-journal.json"))).contains("\"version\": 2");
    }
}
