/**
 * Proofs for small fleets with a capacity and windows: the transformation to node routing, and branch, cut and price on it.
 * {@link org.arcfleet.lab.columns.ColumnGeneration} is the way in.
 */
package org.arcfleet.lab.columns;
