/**
 * Finds the segments that a name, an id or a shape stands for.
 */
package org.arcfleet.streets.match;
