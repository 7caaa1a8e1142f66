package org.arcfleet.operations.edit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.program.Program;
import org.arcfleet.program.ServiceRule;

/** The edits that hold in a plan or a program, at most one for each segment. */
public record Edits(List<Edit> items) {
    public static final Edits NONE = new Edits(List.of());

    /** Without the moves, which are for one plan only. */
    public Edits lasting() {
        return new Edits(items.stream()
                .map(Edit::lasting)
                .filter(edit -> !edit.saysNothing())
                .toList());
    }

    /**
     * These edits, made when the program had the {@code base} ones, as if they had been made on top of its {@code current} ones. Where
     * both have changed one segment's pin or priority, these win.
     */
    public Edits rebased(Edits base, Edits current) {
        Map<String, Edit> own = bySegment();
        Map<String, Edit> before = base.bySegment();
        Map<String, Edit> now = current.bySegment();
        return new Edits(Stream.concat(own.keySet().stream(), now.keySet().stream())
                .distinct()
                .sorted()
                .map(segment -> own.getOrDefault(segment, Edit.none(segment))
                        .rebased(
                                before.getOrDefault(segment, Edit.none(segment)),
                                now.getOrDefault(segment, Edit.none(segment))))
                .filter(edit -> !edit.saysNothing())
                .toList());
    }

    /** Without the pins and moves to other vehicles than these. */
    public Edits within(Set<String> vehicles) {
        return new Edits(items.stream()
                .map(edit -> isWithin(edit, vehicles) ? edit : new Edit(edit.segment(), null, false, edit.priority()))
                .filter(edit -> !edit.saysNothing())
                .toList());
    }

    /** The pins to other vehicles than these. */
    public List<Edit> pinsOutside(Set<String> vehicles) {
        return items.stream()
                .filter(edit -> edit.pinned() && !isWithin(edit, vehicles))
                .toList();
    }

    private static boolean isWithin(Edit edit, Set<String> vehicles) {
        return edit.vehicle() == null || vehicles.contains(edit.vehicle());
    }

    /** These edits with more on top. Each request must name the plan's own streets and vehicles. */
    public Edits with(List<EditRequest> requests, Plan plan) {
        Map<String, String> vehicleOf = new HashMap<>();
        Set<String> vehicles = new TreeSet<>(plan.idleVehicles());
        for (Route route : plan.routes()) {
            vehicles.add(route.vehicle());
            route.steps().stream()
                    .filter(step -> step.action() == Step.Action.SERVE)
                    .forEach(step -> vehicleOf.putIfAbsent(step.task().segment(), route.vehicle()));
        }
        Set<String> leftOut =
                plan.unserved().stream().map(UnservedEntry::segment).collect(Collectors.toSet());
        Map<String, Edit> bySegment = new TreeMap<>(bySegment());
        for (EditRequest request : requests) {
            if (request.vehicle() != null && !vehicles.contains(request.vehicle())) {
                throw new BadInputException("the plan has no vehicle " + request.vehicle() + ". It has "
                        + String.join(", ", vehicles) + ".");
            }
            for (String segment : request.segments()) {
                if (!vehicleOf.containsKey(segment) && !leftOut.contains(segment) && !bySegment.containsKey(segment)) {
                    throw new BadInputException("the segment " + segment + " is no part of the plan's work");
                }
                Edit before = bySegment.getOrDefault(segment, Edit.none(segment));
                bySegment.put(segment, request.on(before, vehicleOf.get(segment)));
            }
        }
        return new Edits(
                bySegment.values().stream().filter(edit -> !edit.saysNothing()).toList());
    }

    /** The program with the pins and priorities as its last rules. A pin to a vehicle that it no longer has is void. */
    public Program applyTo(Program program) {

        Map<Edit, List<String>> segmentsByEffect = new LinkedHashMap<>();
        for (Edit edit : lasting().within(program.vehicleIds()).items) {
            segmentsByEffect
                    .computeIfAbsent(new Edit("", edit.vehicle(), true, edit.priority()), unused -> new ArrayList<>())
                    .add(edit.segment());
        }
        List<ServiceRule> rules = new ArrayList<>();
        segmentsByEffect.forEach(
                (effect, segments) -> rules.add(ServiceRule.edited(segments, effect.vehicle(), effect.priority())));
        return program.withMoreRules(rules);
    }

    Map<String, Edit> bySegment() {
        return items.stream().collect(Collectors.toMap(Edit::segment, edit -> edit));
    }
}
