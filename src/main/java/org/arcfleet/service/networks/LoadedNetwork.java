package org.arcfleet.service.networks;

import org.arcfleet.streets.Network;
import org.arcfleet.streets.match.StreetMatcher;

/** One version of a network, ready for use. */
public record LoadedNetwork(String name, int version, Network network, StreetMatcher matcher) {
    static LoadedNetwork of(NetworkVersion stored, Network network) {
        return new LoadedNetwork(stored.name, stored.version, network, new StreetMatcher(network));
    }
}
