package org.arcfleet.embedded;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Finds ports to listen on. */
public final class FreePorts {
    public static final String LOOPBACK = "127.0.0.1";

    private FreePorts() {}

    /**
     * Checks that a server could listen here, and gives the port. Port 0 stands for any free one.
     *
     * @throws BindException if it is taken or forbidden
     */
    public static int available(String host, int port) throws IOException {
        try (var socket = new ServerSocket(port, 1, InetAddress.getByName(host))) {
            return socket.getLocalPort();
        }
    }

    static int preferring(int port) throws IOException {
        try {
            return available(LOOPBACK, port);
        } catch (BindException taken) {
            return any();
        }
    }

    static int any() throws IOException {
        return available(LOOPBACK, 0);
    }
}
