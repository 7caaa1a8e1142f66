/** Forecasts of snow. */
package org.arcfleet.events.weather;
