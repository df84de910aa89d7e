package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.File;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One tab of a headless Chromium that this class starts, driven over the DevTools protocol. */
final class Browser implements WebSocket.Listener {
    private static final int PATIENCE_SECONDS = 120;

    /** What the open page logged, threw or showed in a dialog. */
    final List<String> complaints = new ArrayList<>();
    /** What the open page asked for, beside itself and data in its own text. */
    final List<String> requests = new ArrayList<>();

    private final BlockingQueue<String> inbox = new LinkedBlockingQueue<>();
    private final StringBuilder partial = new StringBuilder();
    private Process process;
    private WebSocket socket;
    private String session = "";
    private String page = "";
    private int calls;

    /** The browser on the PATH. If there is none the test is skipped, or in CI fails. */
    static Path find() {
        Optional<Path> found = Stream.of("chromium", "chromium-browser", "google-chrome", "chrome.exe")
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        if (Boolean.parseBoolean(System.getenv("CI"))) {
            assertThat(found).as("Chromium on the PATH").isPresent();
        }
        assumeTrue(found.isPresent(), "Chromium is not on the PATH.");
        return found.get();
    }

    void start(Path program, Path profile) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                program.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1",
                "--window-size=1200,900",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox"); // Chromium does not start as root otherwise.
        }
        command.add("about:blank");
        Path log = profile.resolve("log");
        var launch = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        launch.environment().put("TMPDIR", profile.toString());
        process = launch.start();
        Path portFile = profile.resolve("DevToolsActivePort");
        List<String> address = List.of();
        for (int i = 0; address.size() < 2 && process.isAlive() && i < 20 * PATIENCE_SECONDS; i++) {
            Thread.sleep(50);
            address = Files.exists(portFile) ? Files.readAllLines(portFile) : List.of();
        }
        assertThat(address).as("Chromium starts: %s", Files.readString(log)).hasSize(2);
        socket = HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .newWebSocketBuilder()
                .buildAsync(URI.create("ws://127.0.0.1:" + address.get(0) + address.get(1)), this)
                .get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        String tab = call("Target.createTarget", "\"url\":\"about:blank\"").get("/result/targetId");
        session = call("Target.attachToTarget", "\"flatten\":true,\"targetId\":" + quoted(tab))
                .get("/result/sessionId");
        for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
            call(domain + ".enable", "");
        }
    }

    void open(Path file) throws InterruptedException {
        complaints.clear();
        requests.clear();
        page = file.toUri().toString();
        send("Page.navigate", "\"url\":" + quoted(page));
        await(message -> "Page.frameNavigated".equals(message.get("/method"))
                && message.get("/params/frame/url").startsWith("file:"));
        await(message -> "Page.loadEventFired".equals(message.get("/method")));
    }

    /** The value of a script, which may be a promise, as text. */
    String evaluate(String script) throws InterruptedException {
        Map<String, String> reply = call("Runtime.evaluate", "\"awaitPromise\":true,\"expression\":" + quoted(script));
        assertThat(reply).containsKey("/result/result/value").doesNotContainKey("/result/exceptionDetails/text");
        return reply.get("/result/result/value");
    }

    /** Lays pages out at this width in pixels, for "screen" or for "print". */
    void emulate(int width, String media) throws InterruptedException {
        call(
                "Emulation.setDeviceMetricsOverride",
                "\"width\":" + width + ",\"height\":900,\"deviceScaleFactor\":1,\"mobile\":false");
        call("Emulation.setEmulatedMedia", "\"media\":" + quoted(media));
    }

    void stop() throws InterruptedException {
        if (process != null) {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroy();
            process.waitFor(10, TimeUnit.SECONDS);
            process.destroyForcibly().waitFor();
            children.forEach(ProcessHandle::destroyForcibly);
        }
    }

    private Map<String, String> call(String method, String parameters) throws InterruptedException {
        String id = send(method, parameters);
        Map<String, String> reply = await(message -> id.equals(message.get("/id")));
        assertThat(reply).doesNotContainKey("/error/message");
        return reply;
    }

    private String send(String method, String parameters) {
        String tab = session.isEmpty() ? "" : ",\"sessionId\":" + quoted(session);
        socket.sendText(
                        "{\"id\":" + ++calls + tab + ",\"method\":" + quoted(method) + ",\"params\":{" + parameters
                                + "}}",
                        true)
                .join();
        return Integer.toString(calls);
    }

    private Map<String, String> await(Predicate<Map<String, String>> wanted) throws InterruptedException {
        while (true) {
            String text = inbox.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
            assertThat(text).as("Chromium's answer").isNotNull();
            Map<String, String> message = new Run(0, text, "").json();
            switch (message.getOrDefault("/method", "")) {
                case "Runtime.consoleAPICalled", "Runtime.exceptionThrown", "Log.entryAdded" -> complaints.add(text);
                case "Page.javascriptDialogOpening" -> {
                    complaints.add(text);
                    send("Page.handleJavaScriptDialog", "\"accept\":false");
                }
                case "Network.webSocketCreated" -> requests.add(message.get("/params/url"));
                case "Network.requestWillBeSent" -> {
                    String url = message.get("/params/request/url");
                    if (!url.equals(page) && !url.startsWith("data:")) {
                        requests.add(url);
                    }
                }
                default -> {}
            }
            if (wanted.test(message)) {
                return message;
            }
        }
    }

    private static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
        partial.append(part);
        if (last) {
            inbox.add(partial.toString());
            partial.setLength(0);
        }
        from.request(1);
        return null;
    }
}
