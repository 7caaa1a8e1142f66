/**
 * What happens to a plan once it is made: a dispatcher's edits, vehicles' reports, and repairs.
 *
 * <p>It may import {@code planning} and what that imports.
 */
package org.arcfleet.operations;
