package org.arcfleet.cli.serve;

import java.io.IOException;
import java.net.InetAddress;
import org.arcfleet.common.BadInputException;
import org.arcfleet.embedded.FreePorts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that run the service. */
public final class ServerOptions {
    private static final int MAX_PORT = 65_535;

    @Mixin
    DataOption data = new DataOption();

    @Option(names = "--port", paramLabel = "N", description = "The HTTP port, or 0 for any free one. Default: 8080")
    int port = 8080;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Where HTTP listens. Default: 127.0.0.1, this machine only. 0.0.0.0 lets others in.")
    String host = FreePorts.LOOPBACK;

    @Option(
            names = "--roles",
            paramLabel = "LIST",
            description = "Any of api, intake and planner, with commas between. Default: all three")
    @Nullable
    String roles;

    /** For a command that cannot do with less than the whole service. */
    public ServerOptions withAllRoles() {
        if (roles != null) {
            throw new BadInputException("the demo needs all roles. Leave --roles out.");
        }
        roles = Environment.ARCFLEET_ROLES.usual;
        return this;
    }

    /** The HTTP port, checked to be free. */
    int freePort() {
        return checkFree(host, port, "--port");
    }

    String url(int actualPort) throws IOException {
        String reachable = InetAddress.getByName(host).isAnyLocalAddress() ? FreePorts.LOOPBACK : host;
        return "http://" + (reachable.contains(":") ? "[" + reachable + "]" : reachable) + ":" + actualPort;
    }

    static int checkFree(String host, int port, String setting) {
        if (port < 0 || port > MAX_PORT) {
            throw new BadInputException(setting + " must be from 0 to " + MAX_PORT + ", but is " + port + ".");
        }
        try {
            FreePorts.available(host, 0);
        } catch (IOException problem) {
            throw new BadInputException(
                    host + " is not an address of this machine. Choose another with --host.", problem);
        }
        try {
            return FreePorts.available(host, port);
        } catch (IOException problem) {
            throw new BadInputException(
                    "cannot listen on port " + port + " of " + host + ": " + problem.getMessage()
                            + ". Choose another port with " + setting + ".",
                    problem);
        }
    }
}
