package org.arcfleet.streets.read;

import org.arcfleet.streets.Network;

/** A map as it was read: the network, and what its owner should know about it. */
public record NetworkImport(Network network, ImportReport report) {}
