/**
 * Reads OpenStreetMap files, and decides what their tags mean for a municipal truck.
 *
 * <p>Imports {@code streets} and {@code streets.findings}.
 */
package org.arcfleet.streets.osm;
