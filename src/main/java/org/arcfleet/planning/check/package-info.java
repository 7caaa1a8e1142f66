/**
 * The check that every plan passes. It reads the finished steps, and shares no code with the search or its graph.
 *
 * <p>It may import {@code planning.tasks} and what that imports.
 */
package org.arcfleet.planning.check;
