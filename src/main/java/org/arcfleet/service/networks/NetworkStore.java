package org.arcfleet.service.networks;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.codec.digest.DigestUtils;
import org.arcfleet.common.BadInputException;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.QueryOptions;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.ReadingRules;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.streets.read.LayerReport;
import org.arcfleet.streets.read.NetworkImport;
import org.arcfleet.streets.read.NetworkReader;
import org.jboss.logging.Logger;

/** Imports map files, and gives their networks, which it keeps for as long as memory allows. */
@Singleton
public class NetworkStore {
    private static final Logger LOG = Logger.getLogger(NetworkStore.class);

    private static final String READ_AGAIN =
            "The map was imported by an earlier release, and this one reads its file differently."
                    + " On the network's page, choose Change and Read again. Closures and pins carry over.";

    private final ApiJson json;
    private final Event<Renamed> renamed;
    private final Clock clock;
    private final Cache<Long, LoadedNetwork> loaded =
            Caffeine.newBuilder().softValues().build();

    /** Reading a city takes much memory, so files are read one at a time. */
    private final Object reading = new Object();

    /** A version's former ids, as the database holds them. */
    public record Heirs(Map<String, List<String>> ids) {}

    /** Fired within an import's transaction, with the segments that have the same line as before and another id. */
    public record Renamed(String network, Map<String, String> newIds) {}

    NetworkStore(ApiJson json, Event<Renamed> renamed, Clock clock) {
        this.clock = clock;
        this.renamed = renamed;
        this.json = json;
    }

    /**
     * Stores the file as the network's next version, unless it is the latest already or cannot be read.
     *
     * @param again whether the latest counts only if it was read by today's rules
     */
    NetworkVersion importFile(String name, byte[] file, ReadOptions asked, boolean again) {
        String sha256 = DigestUtils.sha256Hex(file);
        Optional<NetworkVersion> last = QuarkusTransaction.requiringNew().call(() -> NetworkVersion.latest(name));
        Optional<NetworkVersion> counting = last.filter(stored -> !again || stored.rules == ReadingRules.CURRENT);
        if (counting.filter(stored -> stored.isOf(sha256, asked)).isPresent()) {
            return counting.get();
        }
        NetworkImport first = read(file, name, asked);
        ReadOptions options =
                last.map(stored -> keepingIds(stored, first, asked)).orElse(asked);
        if (counting.filter(stored -> stored.isOf(sha256, options)).isPresent()) {
            return counting.get();
        }
        NetworkImport read = options.equals(asked) ? first : read(file, name, options);
        while (true) {
            Optional<LoadedNetwork> before = latest(name);
            NetworkImport imported =
                    before.map(earlier -> read.after(earlier.network())).orElse(read);
            int version = before.map(LoadedNetwork::version).orElse(0) + 1;
            Optional<NetworkVersion> stored = QuarkusTransaction.requiringNew().call(() -> {
                NetworkVersion.lock(name);
                Optional<NetworkVersion> latest = NetworkVersion.latest(name);
                if (latest.isPresent()
                        && latest.get().isOf(sha256, options)
                        && latest.get().rules == ReadingRules.CURRENT) {
                    return latest;
                }
                if (latest.isPresent() && latest.get().version >= version) {
                    // Another import has come between, and this one is compared with that.
                    return Optional.empty();
                }
                var next = new NetworkVersion();
                next.name = name;
                next.version = version;
                next.sha256 = sha256;
                next.options = QueryOptions.write(options);
                next.rules = options.rules();
                next.report = json.write(imported.report());
                next.importedAt = clock.instant();
                next.persistAndFlush();
                next.storeFile(file, json.write(new Heirs(imported.network().formerIds())));
                before.ifPresent(earlier -> renamed.fire(new Renamed(name, imported.newIds(earlier.network()))));
                Audit.note(AuditAction.NETWORK_IMPORTED, name, "version " + version);
                return Optional.of(next);
            });
            if (stored.filter(each -> each.version == version).isPresent()) {
                LOG.infof(
                        "Network %s, version %d, has %d segments",
                        name, version, imported.network().segments().size());
                keep(stored.get(), imported.network());
            }
            if (stored.isPresent()) {
                return stored.get();
            }
        }
    }

    /** A network whose ids are made from its geometry keeps them, also if an id field is found, until the option id says otherwise. */
    private ReadOptions keepingIds(NetworkVersion last, NetworkImport next, ReadOptions asked) {
        LayerReport layer = next.report().layer();
        boolean hadNone = new StoredReading(json.read(last.report))
                .idField()
                .filter("none"::equals)
                .isPresent();
        return hadNone
                        && layer != null
                        && layer.recognised().stream()
                                .anyMatch(use -> use.role().equals("id") && use.field() != null)
                ? asked.orElse(Map.of("id", "none"))
                : asked;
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

    /** It takes a transaction. */
    public static boolean hasLaterVersion(String name, int version) {
        return NetworkVersion.count("name = ?1 and version > ?2", name, version) > 0;
    }

    public List<String> names() {
        return QuarkusTransaction.joiningExisting()
                .call(() -> NetworkVersion.find("select distinct name from NetworkVersion order by name")
                        .project(String.class)
                        .list());
    }

    private LoadedNetwork load(NetworkVersion stored) {
        synchronized (reading) {
            return kept(stored).orElseGet(() -> {
                Heirs heirs = json.read(QuarkusTransaction.joiningExisting().call(stored::formerIds), Heirs.class);
                byte[] file = QuarkusTransaction.joiningExisting().call(stored::file);
                ReadOptions options = new StoredReading(json.read(stored.report)).optionsOf(stored);
                Network network = read(file, stored.name, options).network().withFormerIds(heirs.ids());
                return keep(
                        stored,
                        stored.rules == ReadingRules.CURRENT || readsAlike(stored, file, network)
                                ? network
                                : network.withWarning(READ_AGAIN));
            });
        }
    }

    /** Whether today's rules give the same streets as those that the version was imported with. Their ids aside. */
    private boolean readsAlike(NetworkVersion stored, byte[] file, Network network) {
        Function<Network, List<?>> streets = each -> each.segments().stream()
                .map(segment -> List.of(
                        segment.line(),
                        segment.street(),
                        segment.roadClass(),
                        segment.forwardKmh(),
                        segment.backwardKmh()))
                .toList();
        try {
            Network today =
                    read(file, stored.name, QueryOptions.read(stored.options)).network();
            return today.drivingSide() == network.drivingSide()
                    && streets.apply(today).equals(streets.apply(network));
        } catch (BadInputException needsAnOption) {
            return false;
        }
    }

    private NetworkImport read(byte[] file, String name, ReadOptions options) {
        synchronized (reading) {
            return NetworkReader.read(new ByteArrayInputStream(file), "the file for the network " + name, options);
        }
    }

    private Optional<LoadedNetwork> kept(NetworkVersion stored) {
        return Optional.ofNullable(loaded.getIfPresent(stored.id));
    }

    private LoadedNetwork keep(NetworkVersion stored, Network read) {
        var network = LoadedNetwork.of(stored, read);
        loaded.put(stored.id, network);
        return network;
    }
}
