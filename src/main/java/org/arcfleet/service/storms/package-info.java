/** Storms: their proposal from a forecast, their phases and plans, and their account. */
package org.arcfleet.service.storms;
