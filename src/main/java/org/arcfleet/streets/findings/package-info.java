/**
 * What an import notices in a map: bad data, doubtful tags and streets that are cut off.
 */
package org.arcfleet.streets.findings;
