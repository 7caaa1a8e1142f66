/** Folds a route's directions into the few lines that a driver's paper has. */
package org.arcfleet.planning.sheets;
