/** The least deadhead that must cross the borders of regions, by capacity and by parity. It imports only the model. */
package org.arcfleet.solver.bounds.cuts;
