package org.arcfleet.service.networks;

import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.arcfleet.operations.matching.MatchingGraph;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.match.StreetMatcher;

/** One version of a network, ready for use. Its graph for matching tracks, with or without footways, is made when it is first asked for. */
public record LoadedNetwork(
        String name, int version, Network network, StreetMatcher matcher, Function<Boolean, MatchingGraph> graph) {
    static LoadedNetwork of(NetworkVersion stored, Network network) {
        var made = new ConcurrentHashMap<Boolean, MatchingGraph>();
        return new LoadedNetwork(
                stored.name,
                stored.version,
                network,
                new StreetMatcher(network),
                footways -> made.computeIfAbsent(
                        footways && !network.hasOnlyStreets(), wanted -> new MatchingGraph(network, wanted)));
    }
}
