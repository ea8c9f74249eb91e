# serve for a team, on one host. Put the variables in a file .env beside this one. docs/serve.md has the steps.
name: runnertap

x-runnertap: &runnertap
  image: runnertap-serve
  restart: unless-stopped
  stop_grace_period: 60s
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']

services:
  serve:
    <<: *runnertap
    build:
      context: ../..
      dockerfile: sidecar/serve/Dockerfile
    command: [serve, --data, /var/lib/runnertap/store, --backup-dir, /var/backups/runnertap]
    environment:
      RUNNERTAP_INGEST_TOKEN: ${INGEST_TOKEN:?Make a token with openssl rand -hex 24}
      RUNNERTAP_READ_TOKEN: ${READ_TOKEN:?Make a token with openssl rand -hex 24}
      RUNNERTAP_RETENTION: ${RETENTION:-30d}
    # It speaks plain HTTP, so only a proxy on this host can reach it until LISTEN says otherwise.
    ports: ['${LISTEN:-127.0.0.1:4318}:4318']
    volumes:
      - store:/var/lib/runnertap
      - backups:/var/backups/runnertap
    mem_limit: 4g
    healthcheck:
      test:
        [CMD, node, -e, "fetch('http://127.0.0.1:4318/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
      interval: 15s
      timeout: 10s
      start_period: 5m

  # With --profile import, it also fetches jobs through GitHub's API.
  import:
    <<: *runnertap
    profiles: [import]
    # The image is the one that serve builds.
    pull_policy: never
    command: [import, '${REPOSITORIES:-}', --follow, --state-dir, /var/lib/runnertap/import]
    environment:
      GITHUB_TOKEN: ${GITHUB_TOKEN:-}
      GITHUB_API_URL: ${GITHUB_API_URL:-https://api.github.com}
      OTEL_EXPORTER_OTLP_ENDPOINT: http://serve:4318
      OTEL_EXPORTER_OTLP_HEADERS: authorization=Bearer%20${INGEST_TOKEN}
    volumes:
      - import:/var/lib/runnertap
    mem_limit: 512m
    depends_on:
      serve: { condition: service_healthy }

volumes:
  store:
  backups:
  import:
