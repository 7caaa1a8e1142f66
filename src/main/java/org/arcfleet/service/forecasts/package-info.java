/** Each program's forecasts of snow, from sources or typed by hand. */
package org.arcfleet.service.forecasts;
