/**
 * Postman tours with proofs, for the problems that no matching or flow solves: linear programs, cutting planes, integer
 * programs, and branch and bound.
 */
package org.arcfleet.lab.exact;
