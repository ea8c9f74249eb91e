# Values for ARC's gha-runner-scale-set chart, with the volume that the node agent reads.
# Helm replaces lists, so add your own containers, mounts and volumes here, not in a second values file.
template:
  spec:
    containers:
      - name: runner
        image: ghcr.io/actions/actions-runner:latest
        command: [/home/runner/run.sh]
        volumeMounts: [{ name: runnertap-diag, mountPath: /home/runner/_diag }]
    volumes: [{ name: runnertap-diag, emptyDir: {} }]
