/** The named heuristics of chapter 9 of Dror's Arc Routing, for the plain capacitated problem. They are baselines, and no plan uses them. */
package org.arcfleet.lab.classics;
