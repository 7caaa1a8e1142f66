/** Turns uploaded feeds into events. */
package org.arcfleet.service.feeds;
