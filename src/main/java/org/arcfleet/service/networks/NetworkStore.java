package org.arcfleet.service.networks;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.codec.digest.DigestUtils;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.QueryOptions;
import org.arcfleet.service.background.ConflictRetry;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.ReadingRules;
import org.arcfleet.streets.SignedLimits;
import org.arcfleet.streets.corrections.Correction;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.streets.read.LayerReport;
import org.arcfleet.streets.read.NetworkImport;
import org.arcfleet.streets.read.NetworkReader;
import org.arcfleet.streets.read.UncheckedMap;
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
        UncheckedMap first = read(file, name, asked);
        ReadOptions options =
                last.map(stored -> keepingIds(stored, first, asked)).orElse(asked);
        if (counting.filter(stored -> stored.isOf(sha256, options)).isPresent()) {
            return counting.get();
        }
        var unread = new AtomicReference<>(options.equals(asked) ? first : null);
        return ConflictRetry.untilStored(overdue -> {
            Optional<NetworkVersion> before = QuarkusTransaction.requiringNew().call(() -> NetworkVersion.latest(name));
            if (before.filter(stored -> stored.isOf(sha256, options) && stored.rules == ReadingRules.CURRENT)
                    .isPresent()) {
                return before;
            }
            List<Correction> corrections = QuarkusTransaction.requiringNew()
                    .call(() -> before.map(NetworkVersion::corrections).orElse(List.of()));
            UncheckedMap map = Objects.requireNonNullElseGet(unread.getAndSet(null), () -> read(file, name, options));
            return store(
                    new VersionContent(name, file, options, corrections), map, before, AuditAction.NETWORK_IMPORTED);
        });
    }

    /** Makes the next version from the latest file with other corrections, unless they stay the same. */
    NetworkVersion correct(String name, UnaryOperator<List<Correction>> change) {
        return ConflictRetry.untilStored(overdue -> {
            NetworkVersion last = QuarkusTransaction.requiringNew().call(() -> NetworkVersion.named(name));
            VersionContent content = contentOf(last);
            List<Correction> corrections = change.apply(content.corrections);
            return corrections.equals(content.corrections)
                    ? Optional.of(last)
                    : store(
                            new VersionContent(name, content.file, content.options, corrections),
                            read(content.file, name, content.options),
                            Optional.of(last),
                            AuditAction.NETWORK_CORRECTED);
        });
    }

    /** All that a version is made from. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record VersionContent(String name, byte[] file, ReadOptions options, List<Correction> corrections) {}

    private VersionContent contentOf(NetworkVersion stored) {
        return QuarkusTransaction.joiningExisting()
                .call(() -> new VersionContent(
                        stored.name,
                        stored.file(),
                        new StoredReading(json.read(stored.report)).optionsOf(stored),
                        stored.corrections()));
    }

    /** Nothing if another version has come between, with which this one must then be compared. */
    private Optional<NetworkVersion> store(
            VersionContent content, UncheckedMap map, Optional<NetworkVersion> last, AuditAction action) {
        String name = content.name;
        Optional<Network> before =
                last.map(stored -> kept(stored).orElseGet(() -> load(stored)).network());
        NetworkImport read = map.with(content.corrections).withReport();
        NetworkImport imported = before.map(read::after).orElse(read);
        Optional<NetworkVersion> stored = QuarkusTransaction.requiringNew().call(() -> {
            NetworkVersion.lock(name);
            if (!NetworkVersion.latest(name).map(each -> each.id).equals(last.map(each -> each.id))) {
                return Optional.empty();
            }
            var next = new NetworkVersion();
            next.name = name;
            next.version = last.map(each -> each.version).orElse(0) + 1;
            next.sha256 = DigestUtils.sha256Hex(content.file);
            next.options = QueryOptions.write(content.options);
            next.rules = content.options.rules();
            next.report = json.write(imported.report());
            next.importedAt = clock.instant();
            next.persistAndFlush();
            next.storeFile(content.file, json.write(new Heirs(imported.network().formerIds())));
            next.storeCorrections(content.corrections);
            before.ifPresent(earlier -> renamed.fire(new Renamed(name, imported.newIds(earlier))));
            Audit.note(
                    action,
                    name,
                    "version " + next.version
                            + last.map(earlier -> changeOf(earlier, imported)).orElse(""));
            return Optional.of(next);
        });
        stored.ifPresent(next -> {
            LOG.infof(
                    "Network %s, version %d, has %d segments",
                    name, next.version, imported.network().segments().size());
            keep(next, imported.network());
        });
        return stored;
    }

    /** The corrections that have come and gone, for the audit trail. */
    private String changeOf(NetworkVersion earlier, NetworkImport imported) {
        Map<String, String> gone = new LinkedHashMap<>();
        json.read(earlier.report)
                .path("corrections")
                .forEach(each -> gone.put(
                        each.path("id").asText(),
                        "undone: " + each.path("summary").asText()));
        List<String> changes = new ArrayList<>();
        Objects.requireNonNull(imported.report().corrections()).stream()
                .filter(each -> gone.remove(each.id()) == null)
                .forEach(each -> changes.add(each.summary()));
        changes.addAll(gone.values());
        return changes.isEmpty() ? "" : ": " + MessageWords.some(changes, 3);
    }

    /** A network whose ids are made from its geometry keeps them, also if an id field is found, until the option id says otherwise. */
    private ReadOptions keepingIds(NetworkVersion last, UncheckedMap next, ReadOptions asked) {
        LayerReport layer = next.layer();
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
                VersionContent content = contentOf(stored);
                Network network = read(content.file, stored.name, content.options)
                        .with(content.corrections)
                        .network()
                        .withFormerIds(heirs.ids());
                return keep(
                        stored,
                        stored.rules == ReadingRules.CURRENT || readsAlike(stored, content, network)
                                ? network
                                : network.withWarning(READ_AGAIN));
            });
        }
    }

    /** Whether today's rules give the same streets as those that the version was imported with. Their ids aside. */
    private boolean readsAlike(NetworkVersion stored, VersionContent content, Network network) {
        Function<Network, List<?>> streets = each -> each.segments().stream()
                .map(segment -> List.of(
                        segment.line(),
                        segment.street(),
                        segment.roadClass(),
                        segment.forwardKmh(),
                        segment.backwardKmh(),
                        segment.attributes().keySet().stream().anyMatch(key -> key.endsWith(SignedLimits.AT_A_POINT))))
                .toList();
        try {
            Network today = read(content.file, stored.name, QueryOptions.read(stored.options))
                    .with(content.corrections)
                    .network();
            return today.drivingSide() == network.drivingSide()
                    && streets.apply(today).equals(streets.apply(network));
        } catch (BadInputException needsAnOption) {
            return false;
        }
    }

    private UncheckedMap read(byte[] file, String name, ReadOptions options) {
        synchronized (reading) {
            return NetworkReader.unchecked(new ByteArrayInputStream(file), "the file for the network " + name, options);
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
