/** The roles of a replica, and work that repeats on a thread of its own and outlasts outages. Imports no other part of the service. */
package org.arcfleet.service.background;
