package org.arcfleet.planning.check;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.conditions.VehicleStartState;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.program.CrewShift;
import org.arcfleet.program.Program;
import org.arcfleet.program.Site;
import org.arcfleet.program.Vehicle;
import org.arcfleet.streets.LonLat;
import org.jspecify.annotations.Nullable;

/** That one route fits its vehicle's day: its start and end, its clock, its reloads, its changeovers and its breaks. */
record ShiftCheck(
        Program program,
        Horizon horizon,
        Vehicle vehicle,
        VehicleStartState outset,
        List<Step> steps,
        RouteFaults faults) {
    /** How far a site may be from its junction. */
    private static final double SITE_METRES = 500;

    void check() {
        int last = steps.size() - 1;
        Site end = vehicle.end();
        faults.unless(
                !outset.isAtDepot() || isAt(vehicle.depot(), steps.get(0).line().first()),
                0,
                "it does not begin at the depot");
        faults.unless(end == null || isAt(end, steps.get(last).line().last()), last, "it does not end at its site");
        faults.unless(since(steps.get(last).end()).compareTo(vehicle.backBy()) <= 0, last, "it ends after the shift");
        Instant now = Collections.max(List.of(outset.time(), horizon.start().plus(vehicle.joins())));
        boolean loaded = outset.load() > 0;
        int trips = loaded ? 1 : 0;
        for (int index = 0; index <= last; index++) {
            Step step = steps.get(index);
            faults.unless(step.start().equals(now) && !step.end().isBefore(now), index, "its times do not follow on");
            now = step.end();
            if (step.action() == Step.Action.RELOAD && !step.onFoot()) {
                checkReload(step, index);
            }
            trips += step.action() == Step.Action.SERVE && !loaded ? 1 : 0;
            loaded = step.action() == Step.Action.SERVE || (loaded && step.action() != Step.Action.RELOAD);
        }
        faults.unless(trips <= vehicle.capacity().trips(), last, "it has too many trips");
        boolean mustUnload =
                program.preset().collects() && program.sites().stream().anyMatch(Site::reloads);
        faults.unless(!(mustUnload && loaded), last, "it goes home without unloading");
        checkShifts();
        checkOffice();
    }

    private void checkShifts() {
        int first = 0;
        Iterator<CrewShift> shifts = vehicle.shifts().iterator();
        CrewShift shift = shifts.next();
        for (int index = 0; index < steps.size(); index++) {
            Step step = steps.get(index);
            if (step.action() == Step.Action.CHANGEOVER) {
                checkBreak(shift.rest(), steps.subList(first, index), index);
                faults.unless(shifts.hasNext(), index, "it has more changeovers than crews");
                shift = shifts.hasNext() ? shifts.next() : shift;
                first = index;
                faults.unless(
                        isAt(vehicle.depot(), step.line().first())
                                && Horizon.ticks(since(step.start())) == Horizon.ticks(shift.from())
                                && Horizon.ticks(length(step)) == Horizon.ticks(vehicle.changeover()),
                        index,
                        "the changeover is not at the depot, not on time or not as long as it should be");
            }
            faults.unless(
                    step.shift() == shift.number() && since(step.end()).compareTo(shift.until()) <= 0,
                    index,
                    "it is not within its crew's shift");
        }
        checkBreak(shift.rest(), steps.subList(first, steps.size()), steps.size() - 1);
    }

    private void checkOffice() {
        Duration office = program.mode().office();
        Step first = steps.get(0);
        faults.unless(
                !outset.isAtDepot()
                        || Horizon.ticks(since(first.action() == Step.Action.OFFICE ? first.end() : first.start()))
                                >= Horizon.ticks(office),
                0,
                "it leaves before the office time is over");
    }

    private void checkReload(Step step, int index) {
        boolean possible = program.sites().stream()
                .anyMatch(site -> site.reloads()
                        && site.name().equals(step.street())
                        && isAt(site, step.line().first())
                        && Horizon.ticks(length(step)) >= Horizon.ticks(site.serviceTime())
                        && horizon.openHours(site.open())
                                .hold(Horizon.ticks(since(step.start())), Horizon.ticks(since(step.end()))));
        faults.unless(possible, index, "it reloads too quickly, or at no site that is open");
    }

    private void checkBreak(CrewShift.@Nullable Break rest, List<Step> shift, int last) {
        List<Step> breaks = shift.stream()
                .filter(step -> step.action() == Step.Action.BREAK)
                .toList();
        if (rest == null || breaks.isEmpty()) {
            // A crew that only waits to be relieved is done with its work.
            boolean overInTime = rest == null
                    || shift.stream()
                            .allMatch(step -> step.action() == Step.Action.WAIT
                                    || step.action() == Step.Action.CHANGEOVER
                                    || since(step.end()).compareTo(rest.until().minus(rest.length())) <= 0);
            faults.unless(breaks.isEmpty() && overInTime, last, "it has a break that it should not, or lacks its own");
            return;
        }
        Step taken = breaks.get(0);
        faults.unless(
                breaks.size() == 1
                        && Horizon.ticks(length(taken)) == Horizon.ticks(rest.length())
                        && since(taken.start()).compareTo(rest.from()) >= 0
                        && since(taken.end()).compareTo(rest.until()) <= 0,
                steps.indexOf(taken),
                "the break is not as long as it should be, or not within its window");
    }

    private static boolean isAt(Site site, LonLat place) {
        return site.at().metresTo(place) <= SITE_METRES;
    }

    private static Duration length(Step step) {
        return Duration.between(step.start(), step.end());
    }

    private Duration since(Instant time) {
        return Duration.between(horizon.start(), time);
    }
}
