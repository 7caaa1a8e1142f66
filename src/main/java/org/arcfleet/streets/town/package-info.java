/**
 * The made-up town that the demo plans when it is given no map.
 */
package org.arcfleet.streets.town;
