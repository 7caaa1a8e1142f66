/**
 * Makes a network of a layer of street centerlines. Start at {@link org.arcfleet.streets.gis.Centerlines}.
 *
 * <p>Imports {@code streets}, {@code streets.layers} and {@code streets.findings}.
 */
package org.arcfleet.streets.gis;
