/**
 * A dispatcher's changes to single streets, and the draft that follows from them.
 *
 * <p>It may import the rest of {@code planning}, none of which imports it.
 */
package org.arcfleet.planning.edit;
