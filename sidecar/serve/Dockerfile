# runnertap with the embedded store's engine, for `serve` and `import`. The engine needs glibc.
# From the repository's root: docker build --file sidecar/serve/Dockerfile --tag <registry>/runnertap-serve:1.0.0 .
FROM node:24-slim AS engine
RUN npm install --prefix /engine --ignore-scripts --omit=peer --no-audit --no-fund chdb@3.4.0

FROM node:24-slim
COPY --from=engine /engine/node_modules /opt/runnertap/node_modules
COPY dist/ package.json /opt/runnertap/
# A new named volume takes its owner from the image's folder.
RUN install -d -o 1001 -g 1001 -m 700 /var/lib/runnertap /var/backups/runnertap
# Off loopback, serve does not start without tokens.
ENV RUNNERTAP_HOST=0.0.0.0 XDG_DATA_HOME=/var/lib
USER 1001:1001
EXPOSE 4318
ENTRYPOINT ["node", "/opt/runnertap/cli.js"]
CMD ["serve"]
