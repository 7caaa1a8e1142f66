package org.arcfleet.service.tracking;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.plans.PlanContent;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.programs.ProgramRoster;

/** The work that traversals are held against: that of each plan, and that of each program as it is now. Both are kept in memory. */
@Singleton
public class TrackedWork {
    /** A plan's tasks may be served for so long after its last shift. */
    static final Duration OVERTIME = Duration.ofHours(4);

    private final NetworkStore networks;
    private final Cache<UUID, TrackedPlan> plans = Caffeine.newBuilder()
            .expireAfterAccess(Duration.ofHours(1))
            .maximumSize(64)
            .build();
    private final Cache<List<Object>, ProgramWork> programs = Caffeine.newBuilder()
            .expireAfterAccess(Duration.ofHours(1))
            .maximumSize(64)
            .build();

    /** A program on one version of its network. */
    public record ProgramWork(LoadedNetwork network, ProgramStreets streets) {}

    /** A plan in all its versions. */
    static final class TrackedPlan {
        final UUID original;
        final ProgramWork work;
        final Instant start;
        final Instant end;

        private final Set<UUID> versionsRead = new HashSet<>();
        private final Map<String, SortedSet<Integer>> passes = new HashMap<>();

        private TrackedPlan(StoredPlan plan, ProgramWork work) {
            original = plan.id;
            this.work = work;
            start = plan.startsAt;
            end = Objects.requireNonNullElse(
                            plan.shiftsEndAt, start.plus(work.streets.program().horizon()))
                    .plus(OVERTIME);
        }

        /** The tasks on a segment, in the first version and in this one. A later version may have urgent demand. */
        synchronized SortedSet<Integer> passesOn(String segment, UUID version) {
            for (UUID id : List.of(original, version)) {
                if (!versionsRead.contains(id)) {
                    PlanContent.load(id).ifPresent(this::note);
                    versionsRead.add(id);
                }
            }
            return new TreeSet<>(passes.getOrDefault(segment, new TreeSet<>()));
        }

        private void note(Plan plan) {
            Stream.concat(
                            plan.routes().stream()
                                    .flatMap(route -> route.steps().stream())
                                    .map(Step::task),
                            plan.unserved().stream().map(UnservedEntry::task))
                    .filter(task -> task.pass() > 0)
                    .forEach(task -> passes.computeIfAbsent(task.segment(), unused -> new TreeSet<>())
                            .add(task.pass()));
        }
    }

    TrackedWork(NetworkStore networks) {
        this.networks = networks;
    }

    /** Nothing once the plan has been deleted. */
    Optional<TrackedPlan> ofPlan(UUID original) {
        return Optional.ofNullable(plans.getIfPresent(original))
                .or(() -> StoredPlan.<StoredPlan>findByIdOptional(original).map(stored -> {
                    LoadedNetwork network =
                            networks.version(stored.network, Objects.requireNonNull(stored.networkVersion));
                    var plan = new TrackedPlan(
                            stored,
                            new ProgramWork(network, new ProgramStreets(network.network(), stored.readProgram())));
                    plans.put(original, plan);
                    return plan;
                }));
    }

    /** On the latest version of its network. Nothing if it cannot be read. */
    public Optional<ProgramWork> ofProgram(ProgramRoster.ListedProgram listed) {
        return listed.program()
                .flatMap(program -> networks.latest(listed.network())
                        .map(network -> programs.get(
                                List.of(listed.name(), listed.edition(), network.version()),
                                unused -> new ProgramWork(network, new ProgramStreets(network.network(), program)))));
    }
}
