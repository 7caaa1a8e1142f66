/**
 * Linear and integer programming, by OR-Tools.
 */
package org.arcfleet.solver.lp;
