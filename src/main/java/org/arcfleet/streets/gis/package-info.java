/**
 * Makes a network of a layer of street centerlines. Start at {@link org.arcfleet.streets.gis.CenterlineReader}.
 */
package org.arcfleet.streets.gis;
