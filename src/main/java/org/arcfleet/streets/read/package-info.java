/**
 * Turns a map file of any supported format into a network and a report on it.
 */
package org.arcfleet.streets.read;
