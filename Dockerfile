# Any Debian-based image with Node 22.23.4 or later and npm will do.
ARG BASE_IMAGE=node:24-bookworm-slim

FROM ${BASE_IMAGE} AS build
ENV CMDREF_AUTO_NODE=0
WORKDIR /opt/cmdref
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
# npm 10 runs `prepare` for `pack` even with --ignore-scripts, so the compiler is pruned afterwards.
RUN npm run prepare \
  && mkdir /opt/out \
  && npm pack --ignore-scripts --pack-destination /opt/out \
  && npm prune --omit=dev --ignore-scripts --no-audit --no-fund \
  && tar -xzf /opt/out/cmdref-*.tgz -C /opt/out \
  && mv node_modules /opt/out/package/ \
  && chmod -R a+rX /opt/out/package

FROM ${BASE_IMAGE}
RUN apt-get update \
  && apt-get install -y --no-install-recommends ca-certificates git openssh-client redis-server \
  && rm -rf /var/lib/apt/lists/* \
  && useradd --uid 10001 --no-create-home --home-dir /tmp cmdref \
  && git config --system --add safe.directory '*' \
  && install -d -m 1777 /work
COPY --from=build /opt/out/package /opt/cmdref
RUN ln -s /opt/cmdref/scripts/cmdref.js /usr/local/bin/cmdref

# With --user the id may have no home, so all that cmdref and git keep goes under /tmp.
ENV HOME=/tmp CMDREF_AUTO_NODE=0
USER cmdref
WORKDIR /work
ENTRYPOINT ["cmdref"]
CMD ["--help"]
