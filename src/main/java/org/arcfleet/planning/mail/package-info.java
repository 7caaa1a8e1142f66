/** Park places, walking loops and workdays: what turns mail into an instance of the one model.
 */
package org.arcfleet.planning.mail;
