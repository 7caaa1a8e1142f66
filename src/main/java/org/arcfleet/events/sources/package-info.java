/** Adapters from the wire formats of fleets' GPS systems to events. */
package org.arcfleet.events.sources;
