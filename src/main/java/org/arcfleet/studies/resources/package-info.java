/** The parts of a study that choose among sites by driving times alone: snow hauling, and the short list of depots. */
package org.arcfleet.studies.resources;
