/** Readiness of the stores, and the metrics that are read from them. May import {@code intake} and the shared packages. */
package org.arcfleet.service.monitoring;
