/**
 * Plans work that comes round again, or that several vehicles do side by side.
 *
 * <p>A <em>loop</em> is a route from a depot and back that one vehicle, or one <em>team</em> in tandem, drives again and again. Each
 * time is a <em>round</em>. Loops are searched for once, however many rounds there are, and the other tasks are then fitted in.
 */
package org.arcfleet.solver.rounds;
