package org.arcfleet.cli.serve;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import org.arcfleet.embedded.Ports;
import org.arcfleet.solver.run.BadInputException;
import picocli.CommandLine.Option;

/** The options of the commands that run the service. */
public final class ServerOptions {
    private static final int MAX_PORT = 65_535;

    @Option(names = "--data", paramLabel = "DIR", description = "The folder for all state. Default: ./data")
    Path data = Path.of("data");

    @Option(names = "--port", paramLabel = "N", description = "The HTTP port, or 0 for any free one. Default: 8080")
    int port = 8080;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Where HTTP listens. Default: 127.0.0.1, this machine only. 0.0.0.0 lets others in.")
    String host = Ports.LOOPBACK;

    /** The HTTP port, checked to be free. */
    int freePort() {
        return checkFree(host, port, "--port");
    }

    String url(int actualPort) throws IOException {
        String reachable = InetAddress.getByName(host).isAnyLocalAddress() ? Ports.LOOPBACK : host;
        return "http://" + (reachable.contains(":") ? "[" + reachable + "]" : reachable) + ":" + actualPort;
    }

    static int checkFree(String host, int port, String setting) {
        if (port < 0 || port > MAX_PORT) {
            throw new BadInputException(setting + " must be from 0 to " + MAX_PORT + ", but is " + port + ".");
        }
        try {
            Ports.available(host, 0);
        } catch (IOException problem) {
            throw new BadInputException(
                    host + " is not an address of this machine. Choose another with --host.", problem);
        }
        try {
            return Ports.available(host, port);
        } catch (IOException problem) {
            throw new BadInputException(
                    "cannot listen on port " + port + " of " + host + ": " + problem.getMessage()
                            + ". Choose another port with " + setting + ".",
                    problem);
        }
    }
}
