/** Park places, walking loops and workdays: what turns mail into an instance of the one model.
 *
 * <p>It may import {@code planning.roads}, {@code planning.tasks} and what they import. */
package org.arcfleet.planning.mail;
