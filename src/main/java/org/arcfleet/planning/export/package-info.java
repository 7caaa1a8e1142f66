/**
 * Writes a plan as files: figures, GeoJSON, CSV, GPX and a printable report. It needs no network.
 */
package org.arcfleet.planning.export;
