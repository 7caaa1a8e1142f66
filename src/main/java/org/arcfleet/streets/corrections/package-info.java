/** An operator's changes to a network. They are tied to places and not to ids, so that they outlive a new import. */
package org.arcfleet.streets.corrections;
