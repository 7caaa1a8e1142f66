/**
 * The long-running service on Quarkus, one package a feature. PostgreSQL holds all of its state, and a process holds only caches. May import {@code planning} and the layers below it.
 */
package org.arcfleet.service;
