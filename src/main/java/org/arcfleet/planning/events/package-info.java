/**
 * The events that set conditions: reading and checking them, the rule that orders them, and what they mean on a network.
 * The {@code plan} command and the service share all of it. May import {@code planning.conditions} and {@code streets}.
 */
package org.arcfleet.planning.events;
