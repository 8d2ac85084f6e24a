package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.DatagramChannel;
import java.nio.file.Path;
import java.util.List;
import org.stcs.estimator.Link;
import org.stcs.receiver.wire.NativeDatagram;
import org.stcs.replay.Captures;
import org.stcs.replay.Playback;
import org.stcs.replay.Player;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.link.LinkFile;

/** {@code stcs receive} in a JVM of its own, listening on a free loopback port. */
final class Receiver implements AutoCloseable {
    static final Path PAPER_LINK = Run.CAPTURES.resolve("markov.link.json");

    private static final HttpClient HTTP = HttpClient.newHttpClient();

    final Program program;
    final String address;

    /** The timeouts are long, so that no block is shed or split when a busy machine holds up a thread. */
    Receiver(String host, Path link, Object... options) throws IOException, InterruptedException {
        this(Run.java(), host, link, options);
    }

    /** {@code launcher} ends with {@link Run#java}. */
    Receiver(List<?> launcher, String host, Path link, Object... options) throws IOException, InterruptedException {
        program = new Program(
                launcher,
                List.of("receive", "--listen", host + ":0", "--link", link, "--json"),
                List.of("--max-age", 60_000, "--block-timeout", 600_000, "--stream-timeout", 600_000),
                List.of(Run.words(options)));
        try {
            address = program.awaitLog("listening on (\\S+) ");
        } catch (AssertionError never) {
            program.close();
            throw never;
        }
    }

    String page() throws IOException, InterruptedException {
        return program.awaitLog("live page at (http://[^/]+)/");
    }

    HttpResponse<String> request(String method, String path) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(page() + path))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .build();
        return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
    }

    /** The live page's document, once Chromium has run its script. */
    String browse(Path profile) throws Exception {
        Path chromium = Outside.find("chromium");
        Outside.need(Outside.works(chromium, "--version"), "chromium does not start");
        Run browser = Run.program(
                chromium,
                List.of("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
                List.of("--disable-background-networking", "--disable-component-update", "--user-data-dir=" + profile),
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                // Chromium refuses to run as root in its sandbox.
                System.getProperty("user.name").equals("root") ? List.of("--no-sandbox") : List.of(),
                List.of("--enable-logging=stderr", "--virtual-time-budget=2000", "--dump-dom", page() + "/"));
        assertThat(browser.err()).doesNotContain("CONSOLE");
        return browser.out();
    }

    /** Waits until the metrics hold this line. */
    void awaitMetric(String line) {
        Await.until(line, () -> request("GET", "/metrics").body().contains("\n" + line + "\n"));
    }

    /** What a sender waits for before it goes on. */
    interface Progress {
        void await(int blocksSent) throws IOException, InterruptedException;
    }

    /** Sends a capture of one stream, and waits for {@code progress} after each block. */
    void sendBlockByBlock(Path trace, Path linkFile, Progress progress) throws IOException, InterruptedException {
        URI target = URI.create("udp://" + address);
        NativeDatagram datagram = new NativeDatagram();
        Link link = LinkFile.read(linkFile);
        try (Capture capture = Captures.open(trace, link);
                DatagramChannel channel = DatagramChannel.open()) {
            channel.connect(new InetSocketAddress(target.getHost(), target.getPort()));
            new Player(capture, Playback.WHOLE).play((stream, slot, nanos, samples) -> {
                datagram.begin(stream, slot, samples.length / 2, false);
                datagram.appendSlot(samples);
                try {
                    channel.write(datagram.bytes().slice(0, datagram.length()));
                    if ((slot + 1) % link.trainingLength() == 0) {
                        progress.await(Math.toIntExact((slot + 1) / link.trainingLength()));
                    }
                } catch (IOException failed) {
                    throw new UncheckedIOException(failed);
                }
            });
        }
    }

    /** Sends SIGTERM. The receiver still reads what its socket holds. */
    Run stop() throws IOException, InterruptedException {
        program.process.destroy();
        return await();
    }

    /** Waits for the end. The test skips if datagrams were lost because the system allows only a small socket buffer. */
    Run await() throws IOException, InterruptedException {
        Run run = program.await();
        if (run.status() == 0 && run.json().get("kernel_drops").longValue() > 0) {
            needFullSocketBuffer();
        }
        return run;
    }

    /** With Linux's usual cap, the buffer holds some 20 ms of slots, and a busy machine stalls a receiver for longer. */
    void needFullSocketBuffer() throws IOException, InterruptedException {
        String log = program.awaitLog("(?s)(.*)listening on");
        Outside.need(!log.contains("asked for a socket buffer"), "the socket buffer is capped: " + log.strip());
    }

    @Override
    public void close() throws IOException {
        program.close();
    }
}
