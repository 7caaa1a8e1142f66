/**
 * Lower bounds: how little any solution can cost.
 */
package org.arcfleet.solver.bounds;
