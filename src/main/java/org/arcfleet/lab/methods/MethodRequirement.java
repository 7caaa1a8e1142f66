package org.arcfleet.lab.methods;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.arcfleet.graph.DisjointSets;
import org.arcfleet.lab.classics.PlainCarp;
import org.arcfleet.lab.columns.ColumnGeneration;
import org.arcfleet.lab.formats.InstanceLink;
import org.arcfleet.lab.formats.LinkProblem;
import org.arcfleet.solver.postman.TourProblem;

/** What a method may need of a problem. */
enum MethodRequirement {
    PLAIN_PROBLEM("free turns, one depot and the least total cost"),
    ONE_VEHICLE("a demand that one vehicle can carry"),
    NO_CLOCK("costs that do not change with time, and no deadlines"),
    STEADY_TIMES("costs that do not change with time"),
    NO_DEADLINES("no deadlines"),
    NO_WINDOWS("no windows"),
    WHOLE_DEMANDS("each demand to be served in one piece"),
    FEW_TASKS("at most " + ColumnGeneration.MOST_TASKS + " required links and nodes"),
    CLASSIC_SIZE("at most " + PlainCarp.MOST_TASKS + " required links and " + PlainCarp.MOST_NODES + " nodes"),
    ONE_CLASS("one priority"),
    LOOSE_ORDER("links that may be driven at any time"),
    CLOSED("a closed tour"),
    NO_VISITS("no required nodes"),
    NO_LIMITS("no min above 1 and no max"),
    ALL_REQUIRED("every link to be required"),
    UNDIRECTED("two-way links that cost the same both ways"),
    DIRECTED("every required link to be one-way"),
    UNDIRECTED_OR_DIRECTED("all links to cost the same both ways, or all required ones to be one-way"),
    NOT_WINDY("each two-way link to cost the same both ways"),
    CONNECTED("the required links and nodes of each priority to be connected"),
    EVEN("an even number of required drives at each node"),
    EVEN_ROOM("an even difference between each min and max"),
    FIXED_EDGES("each two-way link to have a max equal to its min"),
    ARC_FOREST("one-way links that form no cycle, whatever their direction");

    private final String words;

    MethodRequirement(String words) {
        this.words = words;
    }

    /** What is needed and what stands against it, or nothing if the need is met. */
    Optional<String> unmetBy(MethodAttempt attempt) {
        return exception(attempt).map(exception -> "it needs " + words + ", but " + exception);
    }

    private Optional<String> exception(MethodAttempt attempt) {
        TourQuestion question = attempt.question();
        LinkProblem file = question.problem();
        return switch (this) {
            case PLAIN_PROBLEM ->
                unless(
                        !file.variant().needsSearch(),
                        file.variant().turns() != null
                                ? "the file has turn costs"
                                : "--depots or --objective is given");
            case ONE_VEHICLE -> unless(demand(file) <= file.capacity(), "the demand is above the capacity");
            case NO_CLOCK -> STEADY_TIMES.exception(attempt).or(() -> NO_DEADLINES.exception(attempt));
            case STEADY_TIMES -> first(file, InstanceLink::changesWithTime, "changes");
            case NO_DEADLINES -> first(file, InstanceLink::hasDeadline, "has a deadline");
            case NO_WINDOWS -> first(file, InstanceLink::hasWindow, "has one");
            case WHOLE_DEMANDS -> unless(!question.split(), "--split is given");
            case FEW_TASKS -> unless(file.taskCount() <= ColumnGeneration.MOST_TASKS, "there are " + file.taskCount());
            case CLASSIC_SIZE ->
                unless(
                        file.taskCount() <= PlainCarp.MOST_TASKS && file.nodes().size() <= PlainCarp.MOST_NODES,
                        "there are " + file.taskCount() + " and " + file.nodes().size());
            case ONE_CLASS ->
                unless(
                        !question.isOrdered(),
                        "the file has " + file.priorities().size());
            case LOOSE_ORDER -> unless(!question.strictOrder() || !question.isOrdered(), "--strict-order is given");
            case CLOSED -> unless(!question.open(), "an open one is asked for");
            case NO_VISITS ->
                unless(
                        file.requiredNodes().isEmpty(),
                        "there are " + file.requiredNodes().size());
            case NO_LIMITS -> first(file, InstanceLink::isLimited, "has such a limit");
            case ALL_REQUIRED -> first(file, link -> !link.required(), "is not");
            case UNDIRECTED ->
                first(file, link -> link.reverseCost() == InstanceLink.NO_WAY, "is one-way")
                        .or(() -> NOT_WINDY.exception(attempt));
            case DIRECTED ->
                first(file, link -> link.required() && link.reverseCost() != InstanceLink.NO_WAY, "is two-way");
            case UNDIRECTED_OR_DIRECTED ->
                UNDIRECTED
                        .exception(attempt)
                        .flatMap(one -> DIRECTED.exception(attempt).map(other -> one + " and " + other));
            case NOT_WINDY ->
                first(
                        file,
                        link -> link.reverseCost() != InstanceLink.NO_WAY && link.reverseCost() != link.cost(),
                        "has two costs");
            case CONNECTED -> unless(attempt.layers().problem().isRequiredConnected(), "they fall into separate parts");
            case EVEN -> oddNode(attempt.layers().problem(), file);
            case EVEN_ROOM ->
                first(
                        file,
                        link -> link.rules().max() != InstanceLink.UNLIMITED && room(link) % 2 == 1,
                        "has an odd one");
            case FIXED_EDGES ->
                first(file, link -> link.reverseCost() != InstanceLink.NO_WAY && room(link) > 0, "has not");
            case ARC_FOREST -> arcOnCycle(file);
        };
    }

    private static int room(InstanceLink link) {
        return link.rules().max() - link.rules().min();
    }

    private static long demand(LinkProblem file) {
        return file.links().stream()
                        .filter(InstanceLink::required)
                        .mapToLong(InstanceLink::demand)
                        .sum()
                + file.requiredNodes().stream()
                        .mapToLong(LinkProblem.RequiredNode::demand)
                        .sum();
    }

    private static Optional<String> oddNode(TourProblem problem, LinkProblem file) {
        return problem.oddNodes(problem.minimums()).stream()
                .mapToObj(node -> file.describeNode(node) + " has an odd number")
                .findFirst();
    }

    private static Optional<String> arcOnCycle(LinkProblem file) {
        var trees = new DisjointSets(file.nodes().size());
        for (int row = 0; row < file.links().size(); row++) {
            InstanceLink link = file.links().get(row);
            if (link.isRoad() && link.reverseCost() == InstanceLink.NO_WAY) {
                if (trees.together(link.from(), link.to())) {
                    return Optional.of(file.describe(row) + " closes one");
                }
                trees.merge(link.from(), link.to());
            }
        }
        return Optional.empty();
    }

    private static Optional<String> first(LinkProblem file, Predicate<InstanceLink> offends, String how) {
        return IntStream.range(0, file.links().size())
                .filter(row -> file.links().get(row).isRoad()
                        && offends.test(file.links().get(row)))
                .mapToObj(row -> file.describe(row) + " " + how)
                .findFirst();
    }

    private static Optional<String> unless(boolean met, String exception) {
        return met ? Optional.empty() : Optional.of(exception);
    }
}
