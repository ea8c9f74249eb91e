# From the repository's root: docker build --file sidecar/Dockerfile --tag <registry>/runnertap:1.0.0 .
FROM node:24-slim
COPY dist/ sidecar/start.sh package.json /opt/runnertap/
USER 1001:1001
ENTRYPOINT ["node", "/opt/runnertap/cli.js"]
CMD ["ship"]
