/**
 * What all HTTP routes share: problem documents, paging, size limits and the JSON style. May import {@code background}.
 */
package org.arcfleet.service.api;
