/**
 * Turns a map file of any supported format into a network and a report on it.
 *
 * <p>Imports {@code streets}, {@code streets.findings}, {@code streets.match} and the packages that read the formats.
 */
package org.arcfleet.streets.read;
