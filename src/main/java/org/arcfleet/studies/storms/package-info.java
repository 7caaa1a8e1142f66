/** Storms that are tried offline, to compare fleets and policies. May import {@code studies.today} and the layers below {@code studies}. */
package org.arcfleet.studies.storms;
