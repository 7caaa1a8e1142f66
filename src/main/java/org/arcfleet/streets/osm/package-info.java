/**
 * Reads OpenStreetMap files, and decides what their tags mean for a municipal truck.
 */
package org.arcfleet.streets.osm;
