/** Serves the dashboard and the driver app, which are built from src/main/web, and their settings. */
package org.arcfleet.service.web;
