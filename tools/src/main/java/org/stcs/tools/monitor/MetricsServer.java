package org.stcs.tools.monitor;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Serves {@code /metrics}, and the live page at {@code /}. Nothing can be changed through it. */
public final class MetricsServer implements AutoCloseable {
    private static final int THREADS = 4;
    private static final String TEXT = "text/plain; charset=utf-8";
    private static final String SELF_CONTAINED =
            "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; connect-src 'self'; img-src data:";

    static {
        // These limits are in seconds. Without them, a client that stalls keeps its thread for ever.
        System.setProperty("sun.net.httpserver.maxReqTime", "5");
        System.setProperty("sun.net.httpserver.maxRspTime", "5");
    }

    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    private final Monitor monitor;
    private final LiveState state;
    private final byte[] page;

    public MetricsServer(InetSocketAddress address, Monitor monitor) throws IOException {
        this.monitor = monitor;
        state = new LiveState(new HeatMap(monitor.link));
        try (InputStream resource = Objects.requireNonNull(MetricsServer.class.getResourceAsStream("live.html"))) {
            page = resource.readAllBytes();
        }
        // Loading these libraries takes a core for half a second, which is better spent before the first datagram.
        PrometheusText.of(monitor);
        stateJson();
        server = HttpServer.create(address, 0);
        server.createContext("/", this::answer);
        server.setExecutor(threads);
        server.start();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            if (!exchange.getRequestMethod().matches("GET|HEAD")) {
                exchange.getResponseHeaders().set("Allow", "GET, HEAD");
                send(exchange, HTTP_BAD_METHOD, TEXT, "This server is read-only.\n".getBytes(UTF_8));
                return;
            }
            switch (exchange.getRequestURI().getPath()) {
                case "/" -> send(exchange, HTTP_OK, "text/html; charset=utf-8", page);
                case "/metrics" -> send(exchange, HTTP_OK, PrometheusText.CONTENT_TYPE, PrometheusText.of(monitor));
                case "/state.json" -> send(exchange, HTTP_OK, "application/json", stateJson());
                default -> send(exchange, HTTP_NOT_FOUND, TEXT, "There is only / and /metrics.\n".getBytes(UTF_8));
            }
        }
    }

    private byte[] stateJson() {
        return monitor.read(state::of).toString().getBytes(UTF_8);
    }

    private static void send(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.getResponseHeaders().set("Cache-Control", "no-store");
        exchange.getResponseHeaders().set("Content-Security-Policy", SELF_CONTAINED);
        boolean headOnly = exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(status, headOnly ? -1 : body.length);
        if (!headOnly) {
            exchange.getResponseBody().write(body);
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
