/**
 * What events have set, in terms of one network, and the hours that one plan covers.
 */
package org.arcfleet.planning.conditions;
