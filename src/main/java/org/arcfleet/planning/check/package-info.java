/**
 * The check that every plan passes. It reads the finished steps, and shares no code with the search or its graph.
 */
package org.arcfleet.planning.check;
