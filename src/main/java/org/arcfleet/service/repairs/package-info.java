/** Keeps plans true to the conditions: before they are published, and while they are driven. */
package org.arcfleet.service.repairs;
