/**
 * A dispatcher's changes to single streets, and the draft that follows from them.
 */
package org.arcfleet.operations.edit;
