/**
 * Writes a plan as files: figures, GeoJSON, CSV, GPX and a printable report. It needs no network.
 *
 * <p>Imports {@code planning.plan}, {@code planning.program} and {@code streets}.
 */
package org.arcfleet.planning.export;
