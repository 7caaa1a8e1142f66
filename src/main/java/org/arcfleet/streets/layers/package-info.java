/** A GIS layer or a table, as rows with values and perhaps a geometry, and how its numbers, dates and street names are read. */
package org.arcfleet.streets.layers;
