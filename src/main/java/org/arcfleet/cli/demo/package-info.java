/** The demo, which uses the running service as any client would: over HTTP and Kafka. May import {@code cli.serve} and the layers below {@code cli}. */
package org.arcfleet.cli.demo;
