package org.arcfleet.cli.simulate;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.arcfleet.common.Durations;
import org.arcfleet.planning.plan.TaskId;

/**
 * How the service's account of a simulated day compares with what happened.
 *
 * @param served the tasks that a truck really served
 * @param credited of those, the ones that the service has as served
 * @param falselyCredited the others that it has as served
 * @param listed the tasks that were not served, and are listed as left out or missed
 * @param twiceShare the share of the served length that was served again
 * @param latencies for each closure, the seconds until a new assignment was on the stream, in rising order
 */
public record SimulationVerdict(
        Duration length,
        double drivenKm,
        double servedKm,
        int tasks,
        int served,
        int credited,
        int falselyCredited,
        int listed,
        double twiceShare,
        int newRoutes,
        int fixes,
        List<Double> latencies,
        List<String> faults) {
    private static final Duration TRACKING_WAIT = Duration.ofMillis(1500);
    private static final int FAULTS_SHOWN = 10;

    static SimulationVerdict of(
            ApiClient api,
            JsonNode first,
            SimulatedTown town,
            List<Double> latencies,
            int newRoutes,
            int fixes,
            Duration length)
            throws IOException, InterruptedException {
        String plan = first.path("id").asText();
        JsonNode progress = settledProgress(api, plan);
        Set<TaskId> credits = api.all("/plans/" + plan + "/served").stream()
                .map(SimulationVerdict::task)
                .collect(Collectors.toSet());
        Set<TaskId> missed = new HashSet<>();
        progress.path("missed").forEach(each -> missed.add(task(each)));
        Set<TaskId> listed = new HashSet<>(missed);
        api.json("GET", "/plans/" + progress.path("published").asText(plan) + "/unserved.geojson")
                .path("features")
                .findValues("properties")
                .forEach(left -> {
                    listed.add(task(left));
                    if (left.path("cause").asText().equals("missed")) {
                        missed.add(task(left));
                    }
                });
        Set<TaskId> tasks = new HashSet<>(town.tasks.keySet());
        Set<String> leftOut = listed.stream()
                .filter(task -> !missed.contains(task))
                .map(TaskId::segment)
                .collect(Collectors.toSet());
        tasks.removeIf(task ->
                !town.served.contains(task) && !credits.contains(task) && isDroppedRound(task, first, town, leftOut));
        tasks.addAll(listed);
        List<String> faults = new ArrayList<>(town.faults);
        tasks.stream()
                .filter(task -> !town.served.contains(task) && !credits.contains(task) && !listed.contains(task))
                .forEach(task ->
                        faults.add("pass " + task.pass() + " of " + task.segment() + " is neither served nor listed"));
        int credited = (int) credits.stream().filter(town.served::contains).count();
        return new SimulationVerdict(
                length,
                town.drivenMetres / 1000,
                town.servedMetres / 1000,
                tasks.size(),
                town.served.size(),
                credited,
                credits.size() - credited,
                (int) listed.stream()
                        .filter(task -> !town.served.contains(task))
                        .count(),
                town.servedTwice.values().stream().mapToDouble(metres -> metres).sum() / Math.max(1, town.servedMetres),
                newRoutes,
                fixes,
                latencies.stream().sorted().toList(),
                faults);
    }

    /**
     * A repair plans a loop's rounds again, and may need one fewer. The street must still be served within a cycle of the end. Of a
     * street that it leaves out, it lists only the next round.
     */
    private static boolean isDroppedRound(TaskId task, JsonNode plan, SimulatedTown town, Set<String> leftOut) {
        long cycle = plan.at("/figures/cycles/waits")
                .valueStream()
                .mapToLong(wait -> wait.path("cycleSeconds").asLong())
                .max()
                .orElse(0);
        Instant end = Instant.parse(plan.path("end").asText());
        return cycle > 0
                && (leftOut.contains(task.segment()) || town.endedWithEarlierRound(task, end.minusSeconds(cycle)));
    }

    private static JsonNode settledProgress(ApiClient api, String plan) throws IOException, InterruptedException {
        JsonNode before = api.json("GET", "/plans/" + plan + "/progress");
        while (true) {
            Thread.sleep(TRACKING_WAIT.toMillis());
            JsonNode now = api.json("GET", "/plans/" + plan + "/progress");
            if (now.equals(before)) {
                return now;
            }
            before = now;
        }
    }

    private static TaskId task(JsonNode item) {
        return new TaskId(item.path("segment").asText(), item.path("pass").asInt());
    }

    public void print(PrintWriter out) {
        out.printf(Locale.ROOT, "Simulated     %s, with %d new routes%n", Durations.format(length), newRoutes);
        out.printf(Locale.ROOT, "Reports       %,d positions%n", fixes);
        out.printf(Locale.ROOT, "Driven        %,.1f km, of which %,.1f km served%n", drivenKm, servedKm);
        out.printf(Locale.ROOT, "Tasks         %,d: %,d served, %,d listed with a reason%n", tasks, served, listed);
        out.printf(
                Locale.ROOT,
                "Credited      %.2f%% of those served; %d credits are false (%.2f%%)%n",
                100.0 * credited / Math.max(1, served),
                falselyCredited,
                100.0 * falselyCredited / Math.max(1, credited + falselyCredited));
        out.printf(Locale.ROOT, "Served twice  %.2f%% of the length%n", 100 * twiceShare);
        if (!latencies.isEmpty()) {
            out.printf(
                    Locale.ROOT,
                    "Repairs       %d closures: median %.2f s, 95th percentile %.2f s, most %.2f s%n",
                    latencies.size(),
                    percentile(50),
                    percentile(95),
                    percentile(100));
        }
        out.printf(Locale.ROOT, "Faults        %s%n", faults.isEmpty() ? "none" : faults.size());
        faults.stream().limit(FAULTS_SHOWN).forEach(fault -> out.println("  " + fault.replaceAll("\\p{Cc}", " ")));
        out.flush();
    }

    private double percentile(int percent) {
        return latencies.get((percent * latencies.size() + 99) / 100 - 1);
    }
}
