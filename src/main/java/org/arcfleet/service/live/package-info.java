/** Gives the account of a plan's day. May import {@code repairs}, {@code tracking}, {@code dispatch} and what those import. */
package org.arcfleet.service.live;
