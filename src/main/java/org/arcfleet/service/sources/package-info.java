/** Takes positions from fleets' GPS systems: their settings, polling, pushing and health. */
package org.arcfleet.service.sources;
