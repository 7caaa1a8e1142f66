package org.arcfleet.service.networks;

import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.arcfleet.operations.matching.MatchingGraph;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.match.StreetMatcher;

/** One version of a network, ready for use. Its graph for matching tracks is made when it is first asked for. */
public record LoadedNetwork(
        String name, int version, Network network, StreetMatcher matcher, Supplier<MatchingGraph> graph) {
    static LoadedNetwork of(NetworkVersion stored, Network network) {
        var made = new ConcurrentHashMap<Network, MatchingGraph>();
        return new LoadedNetwork(
                stored.name,
                stored.version,
                network,
                new StreetMatcher(network),
                () -> made.computeIfAbsent(network, MatchingGraph::new));
    }
}
