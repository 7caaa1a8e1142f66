package org.arcfleet.service.live;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.apache.commons.codec.digest.DigestUtils;
import org.arcfleet.operations.report.PassTable;
import org.arcfleet.operations.report.StreetBlocks;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.program.Program;
import org.arcfleet.program.calendar.ChosenDays;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.programs.StoredFiles;
import org.arcfleet.service.programs.StoredMaster;
import org.arcfleet.service.programs.StoredProgram;

/** Keeps what programs make of their networks, which takes a second to work out for a city. It needs a transaction. */
@Singleton
public class KnownStreets {
    /** A program on one version of its network. */
    public record ProgramMap(LoadedNetwork network, PassTable passes, StreetBlocks blocks) {
        ProgramMap(LoadedNetwork network, Program program) {
            this(
                    network,
                    new PassTable(new ProgramStreets(network.network(), program)),
                    new StreetBlocks(network.network()));
        }

        public Program program() {
            return passes.streets().program();
        }
    }

    private final NetworkStore networks;
    private final ApiJson json;
    private final Cache<List<Object>, ProgramMap> kept = Caffeine.newBuilder()
            .maximumSize(20)
            .expireAfterAccess(Duration.ofMinutes(15))
            .softValues()
            .build();

    KnownStreets(NetworkStore networks, ApiJson json) {
        this.networks = networks;
        this.json = json;
    }

    /** As it is today, with its master's days. */
    public ProgramMap of(StoredProgram stored) {
        LoadedNetwork network = networks.latest(stored.network)
                .orElseThrow(() -> ApiException.notFound("there is no network " + stored.network));
        return kept.get(
                List.of(
                        stored.name,
                        DigestUtils.sha256Hex(stored.source),
                        network.version(),
                        StoredFiles.lastUpload(),
                        String.valueOf(stored.masterId)),
                unused -> new ProgramMap(
                        network,
                        stored.program()
                                .withDays(
                                        StoredMaster.withId(stored.masterId)
                                                .map(master -> master.days(json))
                                                .orElse(ChosenDays.NONE),
                                        Set.of())));
    }

    /** As it was when a plan was made. */
    ProgramMap of(StoredPlan plan) {
        Integer version = plan.networkVersion;
        if (version == null) {
            throw plan.refuse("it has no routes");
        }
        return kept.get(
                List.of(plan.firstVersion(), version),
                unused -> new ProgramMap(networks.version(plan.network, version), plan.readProgram()));
    }
}
