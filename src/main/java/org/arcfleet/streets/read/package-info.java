/**
 * Turns a map file of any supported format into a network and a report on it.
 *
 * <p>Imports {@code streets}, {@code streets.findings} and one package for each format.
 */
package org.arcfleet.streets.read;
