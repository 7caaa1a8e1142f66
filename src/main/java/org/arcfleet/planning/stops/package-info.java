/** Where breaks and waits fall: finished routes are changed a little, so that no vehicle stands on a busy street. */
package org.arcfleet.planning.stops;
