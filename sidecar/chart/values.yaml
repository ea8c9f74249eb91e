# The OTLP back end's base URL, or its full URL for logs.
endpoint: ''
# Or `stdout`, to print JSON for the cluster's log agent.
output: otlp
# A Secret whose keys become the agent's variables, such as OTEL_EXPORTER_OTLP_HEADERS. It need not exist.
secret: runnertap
# More RUNNERTAP_* and OTEL_* variables, by name.
env: {}
# What `runnertap ship --config` reads: attributes, redaction, drops, routes. A change needs no restart.
rules: {}
traces: false
diagnostics: false
# Sends a quiet step's newest lines at once, for runners from `runnertap inject --volume-only --preview`.
preview: false

# The runners' namespaces. The agent may list pods in these alone; if there are none, in the whole cluster.
namespaces: []
# The emptyDirs that hold `_diag`. `runnertap inject --volume-only` adds this one.
volumeNames: [runnertap-diag]
# The kubelet's --root-dir.
kubeletDir: /var/lib/kubelet
# On each node: progress and undelivered lines, which outlast the agent's pod.
stateDir: /var/lib/runnertap
spoolLimit: 2GiB

# Any image with `sh` and Node 20.19 or later.
image: node:24-slim
# The program comes from the ConfigMaps of `runnertap inject --bundle-only`.
# Turn this off for an image that was built from sidecar/Dockerfile.
bundle: true
imagePullSecrets: []

resources:
  requests: { cpu: 50m, memory: 160Mi }
  limits: { memory: 384Mi }
nodeSelector: { kubernetes.io/os: linux }
# Runners' nodes are often tainted, and a node without the agent ships nothing.
tolerations: [{ operator: Exists }]
affinity: {}
priorityClassName: ''
podLabels: {}
podAnnotations: {}
# An upgrade starts the new agent beside the old one, on this many nodes at a time. A node needs room for both.
maxSurge: 10%
# Pins no user or group, for OpenShift. The user that the pod then gets must be able to write to `stateDir`.
omitIds: false
# Where SELinux is enforced, `{ type: spc_t }` lets the agent read other pods' volumes.
seLinuxOptions: {}

podMonitor:
  enabled: false
  labels: {}
  interval: 30s

networkPolicy:
  enabled: false
  # The peers that may scrape the agent. If there are none, any may.
  metricsFrom: []
  # More egress rules. DNS, 443, 6443 and the endpoint's port are open already.
  egress: []
