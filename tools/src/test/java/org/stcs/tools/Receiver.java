package org.stcs.tools;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;

/** {@code stcs receive} in a JVM of its own, listening on a free loopback port. */
final class Receiver implements AutoCloseable {
    static final Path PAPER_LINK = Run.CAPTURES.resolve("markov.link.json");

    final Program program;
    final String address;

    /** It is told to put up with stalls, which on a busy test machine would otherwise shed or split a block. */
    Receiver(String host, Path link, Object... options) throws IOException, InterruptedException {
        program = new Program(
                Run.java(),
                List.of("receive", "--listen", host + ":0", "--link", link, "--json"),
                List.of("--max-age", 60_000, "--block-timeout", 5000, "--stream-timeout", 600_000),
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
        return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
    }

    /** Waits until the metrics hold this line, for as long as the test may run. */
    void awaitMetric(String line) throws IOException, InterruptedException {
        while (!request("GET", "/metrics").body().contains("\n" + line + "\n")) {
            Thread.sleep(50);
        }
    }

    /** Sends SIGTERM. */
    Run stop() throws IOException, InterruptedException {
        program.process.destroy();
        return program.await();
    }

    @Override
    public void close() throws IOException {
        program.close();
    }
}
