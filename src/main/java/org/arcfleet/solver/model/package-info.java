/**
 * The instance that every preset and benchmark format becomes, and its solution.
 */
package org.arcfleet.solver.model;
