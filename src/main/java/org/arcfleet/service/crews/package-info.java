/** What dispatch and the drivers tell each other beside the routes: messages and incidents. */
package org.arcfleet.service.crews;
