/** Coordinate systems, and the way from each to longitude and latitude. */
package org.arcfleet.streets.layers.crs;
