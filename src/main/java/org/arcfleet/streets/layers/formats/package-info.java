/** The file formats of layers and tables. Start at {@link org.arcfleet.streets.layers.formats.LayerReader}. */
package org.arcfleet.streets.layers.formats;
