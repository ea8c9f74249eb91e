# An image that was built from sidecar/serve/Dockerfile. A released chart has its own here.
image: ''
imagePullSecrets: []

# A Secret with the keys `ingest-token` and `read-token`, each a list with commas. If none is named, the chart makes
# one. Name one under Argo CD or `helm template`, which would make new tokens each time.
secret: ''
# As for `serve --retention`: one plain time, and any number of REPO=TIME.
retention: [30d]
# More RUNNERTAP_* variables, by name.
env: {}

# The embedded store's volume. The claim outlasts `helm uninstall`.
persistence:
  # Without it, the logs go with the pod.
  enabled: true
  existingClaim: ''
  size: 20Gi
  storageClassName: ''

# With either of these, the logs are kept in that ClickHouse, and there is no volume.
clickhouse:
  # http://host:8123/database
  url: ''
  # For a URL with a password: a Secret that has it under the key `url`.
  secret: ''
# More than one needs `clickhouse`.
replicas: 1

# Backups of the embedded store, on a volume of their own.
backup:
  enabled: false
  every: 1d
  keep: 3
  existingClaim: ''
  size: 80Gi
  storageClassName: ''
  # The name of a backup on that volume, to make a new, empty store from.
  restore: ''

# A Secret of the type kubernetes.io/tls, with which serve itself speaks HTTPS.
tlsSecret: ''

service:
  type: ClusterIP
  port: 4318
  annotations: {}

ingress:
  enabled: false
  host: ''
  className: ''
  annotations: {}
  tlsSecret: ''

# Runs `runnertap import --follow` in a pod of its own, which sends to this release.
import:
  # Such as acme/* or acme/shop. If there are none, nothing is imported.
  repositories: []
  # A Secret with the key `token`, or with `private-key` if `appId` is set.
  secret: ''
  appId: ''
  # For GitHub Enterprise Server: https://HOST/api/v3
  apiUrl: ''
  # More flags and variables for `import`.
  args: []
  env: {}
  # Its progress.
  persistence:
    enabled: true
    existingClaim: ''
    size: 1Gi
    storageClassName: ''
  resources:
    requests: { cpu: 50m, memory: 192Mi }
    limits: { memory: 512Mi }

# One search may take 2 GiB. For a lower limit, set RUNNERTAP_QUERY_MEMORY to half of it.
resources:
  requests: { cpu: 250m, memory: 1Gi }
  limits: { memory: 4Gi }
# Leaves out the user and group ids, for OpenShift, which gives its own.
omitIds: false
nodeSelector: { kubernetes.io/os: linux }
tolerations: []
affinity: {}
priorityClassName: ''
podLabels: {}
podAnnotations: {}

# For the Prometheus Operator.
podMonitor:
  enabled: false
  labels: {}
  interval: 30s
  # With `tlsSecret`: how to trust that certificate, such as its serverName and ca.
  tlsConfig: {}
prometheusRule:
  enabled: false
  labels: {}
