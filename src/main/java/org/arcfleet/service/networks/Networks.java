package org.arcfleet.service.networks;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.lang.ref.SoftReference;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.codec.digest.DigestUtils;
import org.arcfleet.service.api.Json;
import org.arcfleet.streets.read.NetworkImport;
import org.arcfleet.streets.read.NetworkReader;
import org.jboss.logging.Logger;

/** Imports map files, and gives their networks, which it keeps for as long as memory allows. */
@Singleton
public class Networks {
    private static final Logger LOG = Logger.getLogger(Networks.class);

    private final Json json;
    private final Map<Long, SoftReference<LoadedNetwork>> loaded = new ConcurrentHashMap<>();

    /** Reading a city takes much memory, so files are read one at a time. */
    private final Object reading = new Object();

    Networks(Json json) {
        this.json = json;
    }

    /** Stores the file as the network's next version, unless it is the latest already or cannot be read. */
    NetworkVersion importFile(String name, byte[] file) {
        NetworkImport imported = read(file, name);
        String sha256 = DigestUtils.sha256Hex(file);
        NetworkVersion stored = QuarkusTransaction.requiringNew().call(() -> {
            NetworkVersion.lock(name);
            Optional<NetworkVersion> latest = NetworkVersion.latest(name);
            if (latest.isPresent() && latest.get().sha256.equals(sha256)) {
                return latest.get();
            }
            var next = new NetworkVersion();
            next.name = name;
            next.version = latest.map(earlier -> earlier.version).orElse(0) + 1;
            next.sha256 = sha256;
            next.report = json.write(imported.report());
            next.importedAt = Instant.now();
            next.persistAndFlush();
            next.storeFile(file);
            return next;
        });
        LOG.infof(
                "Network %s, version %d, has %d segments",
                name, stored.version, imported.network().segments().size());
        keep(stored, imported);
        return stored;
    }

    public Optional<LoadedNetwork> latest(String name) {
        return QuarkusTransaction.joiningExisting()
                .call(() -> NetworkVersion.latest(name))
                .map(stored -> kept(stored).orElseGet(() -> load(stored)));
    }

    /** The version that a plan was made on, which a re-import does not change. */
    public LoadedNetwork version(String name, int version) {
        NetworkVersion stored = QuarkusTransaction.joiningExisting()
                .call(() -> NetworkVersion.<NetworkVersion>find("name = ?1 and version = ?2", name, version)
                        .singleResult());
        return kept(stored).orElseGet(() -> load(stored));
    }

    public List<String> names() {
        return QuarkusTransaction.joiningExisting()
                .call(() -> NetworkVersion.find("select distinct name from NetworkVersion order by name")
                        .project(String.class)
                        .list());
    }

    private LoadedNetwork load(NetworkVersion stored) {
        synchronized (reading) {
            return kept(stored)
                    .orElseGet(() -> keep(
                            stored, read(QuarkusTransaction.joiningExisting().call(stored::file), stored.name)));
        }
    }

    private NetworkImport read(byte[] file, String name) {
        synchronized (reading) {
            return NetworkReader.read(new ByteArrayInputStream(file), "the file for the network " + name);
        }
    }

    private Optional<LoadedNetwork> kept(NetworkVersion stored) {
        return Optional.ofNullable(loaded.get(stored.id)).map(SoftReference::get);
    }

    private LoadedNetwork keep(NetworkVersion stored, NetworkImport imported) {
        var network = LoadedNetwork.of(stored, imported.network());
        loaded.put(stored.id, new SoftReference<>(network));
        return network;
    }
}
