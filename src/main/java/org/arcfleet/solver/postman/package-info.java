/**
 * Tours for one vehicle by matching and flow, and the steps that they are made of.
 */
package org.arcfleet.solver.postman;
