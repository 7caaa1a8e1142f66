/**
 * Follows a vehicle along its route by its reports.
 */
package org.arcfleet.operations.matching;
