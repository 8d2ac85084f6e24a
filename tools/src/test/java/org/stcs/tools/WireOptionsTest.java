package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Wrong options are refused before anything is bound or sent. */
class WireOptionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            receive  | --format difi                         | --format must be native or oran or vita49 or gnuradio
            receive  | --header none                         | --header does not apply to --format native
            receive  | --format GNURadio --header 16         | --header must be counter or sized or none
            receive  | --format vita49 --sample-type bfp9    | --sample-type must be float32, or int4 to int16
            receive  | --format vita49 --origin first        | --origin must be a timestamp
            receive  | --format oran --numerology 7          | --numerology must be from 0 to 6
            receive  | --format oran --pilot-grid 0,999      | beyond resource block 1023
            receive  | --format oran --training-symbols 14   | --training-symbols must be numbers from 0 to 13
            receive  | --format oran --training-slots 8,9    | --training-slots must be NR slots counted from 0
            transmit | --format oran --training-slots 10/10  | --training-slots must be NR slots counted from 0
            receive  | --format oran --direction both        | --direction must be uplink or downlink
            transmit | --format oran --datagram-size 20      | --datagram-size must be from 59 to 65507
            transmit | --format oran --stream-id 70000       | needs a stream id below 65536
            transmit | --format gnuradio --datagram-size 99 --slots-per-datagram 2 | goes with neither
            """)
    void namesTheOption(String command, String options, String cause) throws IOException {
        try (DatagramSocket own = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"))) {
            List<Object> rest = command.equals("receive")
                    ? List.of("--listen", "127.0.0.1:0", "--link", Receiver.PAPER_LINK)
                    : List.of(Run.CAPTURES.resolve("walk"), "--to", "127.0.0.1:" + own.getLocalPort());
            Run.stcs(command, rest, List.of(options.split(" +"))).assertRefused(cause);
        }
    }

    @Test
    void aWaveformNeedsFrames(@TempDir Path folder) {
        Run.stcs("pilots", "--waveform", folder.resolve("w.npy")).assertRefused("needs a --link with an ofdm section");
        assertThat(folder).isEmptyDirectory();
    }
}
