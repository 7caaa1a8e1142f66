/** Serves the dashboard and the driver app, which are built from src/main/web, their settings, and the security headers of every answer. */
package org.arcfleet.service.web;
