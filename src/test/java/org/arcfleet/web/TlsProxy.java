package org.arcfleet.web;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** Ends TLS for the name trucks.test with a certificate of its own, and passes the bytes on to a port on loopback. */
final class TlsProxy implements AutoCloseable {
    static final String HOST = "trucks.test";
    private static final String PASSWORD = "for-the-test";

    private final ServerSocket server;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    TlsProxy(Path folder, int target) throws IOException, GeneralSecurityException, InterruptedException {
        Path keys = folder.resolve("proxy.p12");
        new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=" + HOST,
                        "-keystore",
                        keys.toString(),
                        "-storepass",
                        PASSWORD)
                .start()
                .waitFor();
        var managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(KeyStore.getInstance(keys.toFile(), PASSWORD.toCharArray()), PASSWORD.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(managers.getKeyManagers(), null, null);
        server = tls.getServerSocketFactory().createServerSocket(0, 50, InetAddress.getLoopbackAddress());
        var unused = threads.submit(() -> {
            while (true) {
                Socket outer = server.accept();
                var inner = new Socket(InetAddress.getLoopbackAddress(), target);
                pump(outer, inner);
                pump(inner, outer);
            }
        });
    }

    private void pump(Socket from, Socket to) {
        var unused = threads.submit(() -> {
            try (from;
                    to) {
                return from.getInputStream().transferTo(to.getOutputStream());
            }
        });
    }

    String url() {
        return "https://" + HOST + ":" + server.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        server.close();
        threads.shutdownNow();
    }
}
