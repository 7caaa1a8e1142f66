package org.arcfleet.cli.simulate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.EventType;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Polyline;
import org.jspecify.annotations.Nullable;

/**
 * Drives one published plan from its start to its end. While a repair is awaited the clock runs at its true speed, so the
 * trucks move on by as much as real ones would.
 */
public final class Simulation {
    private static final Duration TICK = Duration.ofMillis(50);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** After the first notice of a repair, the others are waited for so long. After a reopening, there may be none. */
    private static final Duration SETTLING = Duration.ofMillis(400);

    private static final Duration REOPENING_WAIT = Duration.ofSeconds(3);

    /** Things happen between these shares of the plan's hours. */
    private static final double FIRST_INCIDENT = 0.05;

    private static final double LAST_INCIDENT = 0.75;

    /** A closure lies between so many steps ahead of some truck, and keeps clear of where the routes begin. */
    private static final int NEAREST_STEP = 3;

    private static final int FARTHEST_STEP = 100;
    private static final double DEPOT_METRES = 400;

    /** A driver who goes his own way does so this often, each time for so many steps, taken from the later half of a route. */
    private static final int SWAPS_A_DRIVER = 2;

    private static final int SWAPPED_STEPS = 60;

    private final ApiClient api;
    private final SimulationScript storm;
    private final PrintWriter log;
    private final Clock clock;
    private final Random random;
    private final SimulatedTown town;
    private final SimulationReporter reporter;
    private final Map<String, SimulatedTruck> trucks = new TreeMap<>();
    private final Map<String, Long> heardAt = new HashMap<>();
    private final Set<LonLat> depots = new HashSet<>();
    private final Map<String, String> closedBySubject = new LinkedHashMap<>();
    private final List<Double> latencies = new ArrayList<>();
    private final List<String> brokenDown = new ArrayList<>();
    private final JsonNode plan;
    private final Instant start;
    private final Instant end;
    private double seconds;
    private int closures;
    private int newRoutes;
    private int swaps;
    private @Nullable String watched;

    private enum Incident {
        CLOSURE,
        REOPENING,
        BREAKDOWN,
        SWAP
    }

    public Simulation(ApiClient api, JsonNode plan, SimulationScript storm, PrintWriter log, Clock clock) {
        this.clock = clock;
        this.api = api;
        this.plan = plan;
        this.storm = storm;
        this.log = log;
        random = new Random(storm.seed());
        town = new SimulatedTown(storm.mistakeRate());
        reporter = new SimulationReporter(api, storm);
        start = Collections.max(List.of(
                Instant.parse(plan.path("start").asText()), clock.instant().truncatedTo(ChronoUnit.SECONDS)));
        end = start.plus(Duration.between(
                Instant.parse(plan.path("start").asText()),
                Instant.parse(plan.path("end").asText())));
    }

    /** Keeps this vehicle from breaking down, since someone is watching its driver's screen. */
    public Simulation sparing(String vehicle) {
        watched = vehicle;
        return this;
    }

    public SimulationVerdict run() throws IOException, InterruptedException {
        try (var notices = new NoticeListener(api)) {
            board(notices);
            List<Incident> incidents = incidents();
            double hours = (double) Duration.between(start, end).toSeconds();
            for (int index = 0; index < incidents.size(); index++) {
                double due = hours * (FIRST_INCIDENT + (LAST_INCIDENT - FIRST_INCIDENT) * index / incidents.size());
                driveWhile(() -> seconds < due && isAnyDriving(), storm.speed(), notices);
                if (incidents.get(index) == Incident.SWAP) {
                    swap();
                } else {
                    stage(incidents.get(index), notices);
                }
            }
            driveWhile(this::isAnyDriving, storm.speed(), notices);
            return SimulationVerdict.of(
                    api, plan, town, latencies, newRoutes, reporter.fixes(), Duration.ofSeconds((long) seconds));
        } finally {
            boolean interrupted = Thread.interrupted();
            brokenDown.forEach(truck -> reporter.add(EventType.VEHICLE_AVAILABLE, truck, clock.instant()));
            reporter.finish();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void board(NoticeListener notices) throws IOException, InterruptedException {
        JsonNode progress = api.json("GET", "/plans/" + plan.path("id").asText() + "/progress");
        if (progress.path("servedTasks").asInt() > 0) {
            throw new BadInputException(
                    "the plan " + plan.path("id").asText() + " has been driven in part already. Publish a new one.");
        }
        Map<String, Long> lastSequences = new HashMap<>();
        api.all("/vehicles")
                .forEach(vehicle -> lastSequences.put(
                        vehicle.path("id").asText(),
                        vehicle.path("lastSequence").asLong()));
        for (JsonNode vehicle : progress.path("vehicles")) {
            SimulatedTruck truck = truck(vehicle.path("vehicle").asText());
            load(truck, vehicle.path("assignment").asLong());
            depots.add(truck.ahead().get(0).line().first());
        }
        plan.path("figures").path("idleVehicles").forEach(idle -> truck(idle.asText()));
        trucks.keySet().forEach(id -> notices.listen(id, lastSequences.getOrDefault(id, 0L)));
    }

    private SimulatedTruck truck(String id) {
        return trucks.computeIfAbsent(id, unused -> new SimulatedTruck(id, town, new Random(random.nextLong())));
    }

    /** Reopenings come last, so that there is something to reopen. */
    private List<Incident> incidents() {
        List<Incident> incidents = new ArrayList<>(Collections.nCopies(storm.closures(), Incident.CLOSURE));
        for (int count = 0; count < storm.breakdowns(); count++) {
            incidents.add(incidents.size() / 3 + random.nextInt(1 + incidents.size() / 3), Incident.BREAKDOWN);
        }
        for (int count = 0; count < SWAPS_A_DRIVER * wayward().size(); count++) {
            incidents.add(random.nextInt(1 + incidents.size()), Incident.SWAP);
        }
        incidents.addAll(Collections.nCopies(Math.min(storm.reopenings(), storm.closures()), Incident.REOPENING));
        return incidents;
    }

    private List<SimulatedTruck> wayward() {
        return trucks.values().stream()
                .limit(Math.round(storm.swapShare() * trucks.size()))
                .toList();
    }

    /** In turn, a driver takes on a stretch of another route, or does one of his own early. */
    private void swap() {
        SimulatedTruck truck = wayward().get(swaps % wayward().size());
        List<SimulatedTruck> others = trucks.values().stream()
                .filter(other -> other != truck && other.isDriving() && !other.isOnItsOwn())
                .toList();
        boolean helps = (swaps % wayward().size() + swaps / wayward().size()) % 2 == 0 && !others.isEmpty();
        swaps++;
        SimulatedTruck owner = helps ? others.get(random.nextInt(others.size())) : truck;
        List<SimulatedLeg> route = owner.ahead();
        List<SimulatedLeg> stretch = route.stream()
                .skip(route.size() / 2 + random.nextInt(1 + route.size() / 4))
                .limit(SWAPPED_STEPS)
                .takeWhile(SimulatedLeg::isDriven)
                .toList();
        if (truck.isDriving() && !truck.isOnItsOwn() && !stretch.isEmpty() && truck.goOwnWay(stretch)) {
            tell(truck.id + " leaves its route, to do " + stretch.size() + " steps of "
                    + (helps ? "that of " + owner.id : "it early"));
        }
    }

    private void stage(Incident incident, NoticeListener notices) throws IOException, InterruptedException {
        List<SimulatedTruck> driving = trucks.values().stream()
                .filter(truck -> (incident == Incident.BREAKDOWN || !wayward().contains(truck))
                        && !closable(truck).isEmpty())
                .filter(truck -> incident != Incident.BREAKDOWN || !truck.id.equals(watched))
                .toList();
        if (incident == Incident.REOPENING && !closedBySubject.isEmpty()) {
            String subject = closedBySubject.keySet().iterator().next();
            town.reopen(Objects.requireNonNull(closedBySubject.remove(subject)));
            reporter.add(EventType.STREET_REOPENED, subject, clock.instant());
            tell(subject + " is lifted");
            driveFor(REOPENING_WAIT, notices);
        } else if (incident != Incident.REOPENING && !driving.isEmpty()) {
            SimulatedTruck truck = driving.get(random.nextInt(driving.size()));
            // The events lapse by themselves, so that the next day's plan knows nothing of them.
            String until = end.plus(Duration.ofHours(8)).toString();
            if (incident == Incident.BREAKDOWN) {
                truck.stop();
                brokenDown.add(truck.id);
                reporter.add(EventType.VEHICLE_UNAVAILABLE, truck.id, clock.instant())
                        .put("until", until);
                tell(String.format(
                        Locale.ROOT,
                        "%s breaks down; its work is handed over in %.2f s",
                        truck.id,
                        awaitRepair(truck, notices)));
            } else {
                List<String> segments = closable(truck);
                close(segments.get(random.nextInt(segments.size())), truck, until, notices);
            }
        }
    }

    private void close(String segment, SimulatedTruck truck, String until, NoticeListener notices)
            throws IOException, InterruptedException {
        String subject = "closure-" + ++closures;
        town.close(segment);
        closedBySubject.put(subject, segment);
        reporter.add(EventType.STREET_CLOSED, subject, clock.instant())
                .put("network", plan.path("network").asText())
                .put("until", until)
                .putObject("where")
                .putArray("segments")
                .add(segment);
        double latency = awaitRepair(truck, notices);
        latencies.add(latency);
        tell(String.format(
                Locale.ROOT,
                "%s shuts a street ahead of %s, which has a new route in %.2f s",
                subject,
                truck.id,
                latency));
    }

    private List<String> closable(SimulatedTruck truck) {
        return truck.ahead().stream()
                .limit(FARTHEST_STEP)
                .skip(NEAREST_STEP)
                .filter(leg -> leg.isDriven() && !town.isClosed(leg.segment()))
                .filter(leg -> depots.stream()
                        .allMatch(depot -> depot.metresTo(leg.line().first()) > DEPOT_METRES))
                .map(SimulatedLeg::segment)
                .toList();
    }

    /** The seconds from just before the event is sent until the truck's stream has a notice. */
    private double awaitRepair(SimulatedTruck truck, NoticeListener notices) throws IOException, InterruptedException {
        heardAt.remove(truck.id);
        long sent = System.nanoTime();
        reporter.send();
        driveWhile(() -> !heardAt.containsKey(truck.id) && System.nanoTime() - sent < PATIENCE.toNanos(), 1, notices);
        Long heard = heardAt.get(truck.id);
        if (heard == null) {
            town.faults.add(truck.id + " had no notice within " + PATIENCE.toSeconds()
                    + " s. Are the program's repairs automatic?");
            return (double) PATIENCE.toSeconds();
        }
        driveFor(SETTLING, notices);
        town.repairsAreOut(trucks.values());
        return (heard - sent) / 1e9;
    }

    private void driveFor(Duration time, NoticeListener notices) throws IOException, InterruptedException {
        long began = System.nanoTime();
        driveWhile(() -> System.nanoTime() - began < time.toNanos(), 1, notices);
    }

    /** The clock does not make up for time that the service has kept it waiting. */
    private void driveWhile(BooleanSupplier going, double speed, NoticeListener notices)
            throws IOException, InterruptedException {
        while (going.getAsBoolean()) {
            long began = System.nanoTime();
            double until = seconds + speed * TICK.toMillis() / 1000;
            while (seconds < until) {
                double nextFix = storm.fixSeconds() * (Math.floor(seconds / storm.fixSeconds()) + 1);
                double span = Math.min(until, nextFix) - seconds;
                List<SimulatedTruck> moving = trucks.values().stream()
                        .filter(SimulatedTruck::isDriving)
                        .toList();
                moving.forEach(truck -> truck.drive(now(), span));
                seconds = Math.min(until, nextFix);
                moving.stream()
                        .filter(truck -> seconds == nextFix || !truck.isDriving())
                        .forEach(this::report);
            }
            reporter.send();
            for (NoticeListener.Heard heard = notices.next(); heard != null; heard = notices.next()) {
                take(heard);
            }
            TimeUnit.NANOSECONDS.sleep(TICK.toNanos() - (System.nanoTime() - began));
        }
    }

    private void report(SimulatedTruck truck) {
        Polyline track = truck.track();
        if (track != null) {
            reporter.fix(truck, track, now());
        }
    }

    private void take(NoticeListener.Heard heard) throws IOException, InterruptedException {
        JsonNode notice = heard.notice();
        SimulatedTruck truck = truck(notice.path("vehicle").asText());
        if (notice.path("sequence").asLong() > truck.lastLoaded
                && notice.path("program").equals(plan.path("program"))
                && Instant.parse(notice.path("start").asText()).isBefore(end.plus(Duration.ofHours(8)))) {
            heardAt.putIfAbsent(truck.id, heard.nanos());
            if (notice.path("kind").asText().equals("issued")) {
                newRoutes++;
                load(truck, notice.path("sequence").asLong());
            } else {
                truck.stop();
            }
        }
    }

    /** Fetches a route: this assignment, and those of its later shifts. */
    private void load(SimulatedTruck truck, long first) throws IOException, InterruptedException {
        List<SimulatedLeg> route = new ArrayList<>();
        JsonNode shift = assignment(truck, first);
        JsonNode version = shift.path("plan");
        while (shift.path("plan").equals(version)) {
            long sequence = shift.path("sequence").asLong();
            shift.path("steps").forEach(step -> route.add(SimulatedLeg.of(step, sequence)));
            api.json("POST", pathOf(truck, sequence) + "/ack");
            truck.lastLoaded = sequence;
            shift = shift.path("next").asLong() == sequence + 1
                    ? assignment(truck, sequence + 1)
                    : MissingNode.getInstance();
        }
        town.learn(route);
        if (!brokenDown.contains(truck.id)) {
            truck.follow(route);
            // Where drivers swap, a street may be served in the very minute that a route is made. The verdict counts
            // those.
            if (storm.swapShare() == 0) {
                town.checkForServedWork(truck);
            }
        }
    }

    private JsonNode assignment(SimulatedTruck truck, long sequence) throws IOException, InterruptedException {
        return api.json("GET", pathOf(truck, sequence));
    }

    private static String pathOf(SimulatedTruck truck, long sequence) {
        return "/vehicles/" + ApiClient.encoded(truck.id) + "/assignments/" + sequence;
    }

    private Instant now() {
        return start.plusMillis(Math.round(seconds * 1000));
    }

    private boolean isAnyDriving() {
        return trucks.values().stream().anyMatch(SimulatedTruck::isDriving);
    }

    private void tell(String story) {
        log.printf(
                Locale.ROOT,
                "%2d:%02d into the shift: %s%n",
                (int) seconds / 3600,
                (int) seconds / 60 % 60,
                story.replaceAll("\\p{Cc}", " "));
        log.flush();
    }
}
