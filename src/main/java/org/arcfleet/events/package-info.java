/**
 * The events that set conditions and report from vehicles: their types, how they are read, and the rule that orders them. The
 * {@code plan} command and the service share all of it.
 *
 * <p>It may import {@code streets} and what that imports.
 */
package org.arcfleet.events;
