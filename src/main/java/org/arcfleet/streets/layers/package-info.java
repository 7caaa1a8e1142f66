/**
 * Reads what a department keeps in GIS files and spreadsheets, as rows with values and perhaps a geometry. Start at {@link
 * org.arcfleet.streets.layers.LayerReader}.
 *
 * <p>It may import {@code streets} itself, and none of its other packages.
 */
package org.arcfleet.streets.layers;
