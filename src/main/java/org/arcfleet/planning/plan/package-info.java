/**
 * The plan and its parts, as plain records.
 */
package org.arcfleet.planning.plan;
