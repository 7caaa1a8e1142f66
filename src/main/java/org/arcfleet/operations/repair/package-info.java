/**
 * Changes a plan that is under way as little as new conditions allow, and carries demand over from day to day.
 */
package org.arcfleet.operations.repair;
