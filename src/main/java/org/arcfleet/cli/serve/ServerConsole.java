package org.arcfleet.cli.serve;

import io.vertx.core.json.JsonObject;
import java.io.PrintWriter;
import org.arcfleet.common.ProcessClock;

/** What the server says before and after Quarkus's log. When that is JSON, so is every line here. */
final class ServerConsole {
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean json = Environment.ARCFLEET_LOG_FORMAT.text().equalsIgnoreCase("json");

    ServerConsole(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    void result(String text) {
        print(out, "INFO", "", text);
    }

    void progress(String text) {
        print(err, "INFO", "", text);
    }

    void warn(String text) {
        print(err, "WARN", "warning: ", text);
    }

    void error(String text) {
        print(err, "ERROR", "error: ", text);
    }

    private void print(PrintWriter stream, String level, String prefix, String text) {
        stream.println(
                json
                        ? JsonObject.of(
                                        "timestamp",
                                        ProcessClock.get().instant().toString(),
                                        "loggerName",
                                        Server.class.getName(),
                                        "level",
                                        level,
                                        "message",
                                        text)
                                .encode()
                        : prefix + text);
        stream.flush();
    }
}
