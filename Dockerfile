# Takes the archive that `mvn package` builds. It holds the native libraries of the machine that built it, so build it on
# Linux, on the cluster's architecture. They need glibc, which rules Alpine out.
ARG BASE=eclipse-temurin:17-jre-noble

FROM ${BASE} AS unpacked
ADD target/arcfleet-*.tar.gz /unpacked/
RUN mv /unpacked/arcfleet-* /arcfleet && chown -R 0:0 /arcfleet && chmod -R u=rwX,go=rX /arcfleet

FROM ${BASE}
RUN groupadd --gid 10001 arcfleet \
    && useradd --uid 10001 --gid 10001 --no-create-home --home-dir /var/lib/arcfleet --shell /usr/sbin/nologin arcfleet \
    && install -d -o 10001 -g 10001 /var/lib/arcfleet
COPY --from=unpacked /arcfleet /opt/arcfleet

# OR-Tools unpacks into the cache. With external stores, /tmp is the only folder that Arcfleet writes to.
# The solvers also take memory outside the heap.
ENV PATH=/opt/arcfleet/bin:$PATH \
    XDG_CACHE_HOME=/tmp/cache \
    JAVA_OPTS=-XX:MaxRAMPercentage=60
USER 10001:10001
WORKDIR /var/lib/arcfleet
EXPOSE 8080
ENTRYPOINT ["/opt/arcfleet/bin/arcfleet"]
CMD ["serve", "--host", "0.0.0.0", "--port", "8080"]
