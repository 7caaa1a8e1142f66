/** GPS tracks, and the files that hold them. */
package org.arcfleet.streets.tracks;
