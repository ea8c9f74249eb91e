# Values for ARC's gha-runner-scale-set chart, with a sidecar that prints JSON for the cluster's log agent.
# Helm replaces lists, so add your own containers, mounts and volumes here, not in a second values file.
# First put the program in the runners' namespace: runnertap inject --bundle-only | kubectl apply -n NAMESPACE -f -
template:
  spec:
    containers:
      - name: runner
        image: &image ghcr.io/actions/actions-runner:latest
        command: [/home/runner/run.sh]
        volumeMounts: [{ name: runnertap-diag, mountPath: /home/runner/_diag }]
    initContainers:
      - name: runnertap
        image: *image
        imagePullPolicy: IfNotPresent
        restartPolicy: Always
        command:
          - /bin/sh
          - -c
          - |
            trap 'exit 0' TERM INT EXIT
            until [ -f "$0" ]; do
              echo "runnertap: error: $0 is missing. Are the ConfigMaps there?" >&2
              sleep 10 & wait
            done
            . "$0"
        args:
          - /opt/runnertap/start.sh
          - /var/lib/runnertap
          - /etc/runnertap/secret
          - /home/runner/externals
        env:
          - { name: K8S_POD_NAME, valueFrom: { fieldRef: { fieldPath: metadata.name } } }
          - { name: K8S_POD_UID, valueFrom: { fieldRef: { fieldPath: metadata.uid } } }
          - { name: K8S_NAMESPACE_NAME, valueFrom: { fieldRef: { fieldPath: metadata.namespace } } }
          - { name: K8S_NODE_NAME, valueFrom: { fieldRef: { fieldPath: spec.nodeName } } }
          - name: K8S_RUNNER_SET
            valueFrom: { fieldRef: { fieldPath: "metadata.labels['actions.github.com/scale-set-name']" } }
          - name: OTEL_RESOURCE_ATTRIBUTES
            value: k8s.pod.name=$(K8S_POD_NAME),k8s.pod.uid=$(K8S_POD_UID),k8s.namespace.name=$(K8S_NAMESPACE_NAME),k8s.node.name=$(K8S_NODE_NAME),k8s.pod.label.actions.github.com/scale-set-name=$(K8S_RUNNER_SET)
          - { name: NODE_OPTIONS, value: --max-old-space-size=128 }
          - { name: RUNNERTAP_DIAG, value: /var/log/runner }
          - { name: RUNNERTAP_STATE_DIR, value: /var/lib/runnertap/state }
          - { name: RUNNERTAP_SPOOL_LIMIT, value: 512MiB }
          - { name: RUNNERTAP_GRACE, value: 25s }
          - { name: RUNNERTAP_OUTLIVES_RUNNER, value: 'true' }
          - { name: RUNNERTAP_OUTPUT, value: stdout }
          - { name: RUNNERTAP_LOG_FORMAT, value: json }
        resources: { requests: { cpu: 20m, memory: 80Mi }, limits: { cpu: '1', memory: 256Mi } }
        securityContext:
          runAsNonRoot: true
          runAsUser: 1001
          runAsGroup: 1001
          readOnlyRootFilesystem: true
          allowPrivilegeEscalation: false
          capabilities: { drop: [ALL] }
          seccompProfile: { type: RuntimeDefault }
        volumeMounts:
          - { name: runnertap-diag, mountPath: /var/log/runner, readOnly: true }
          - { name: runnertap-state, mountPath: /var/lib/runnertap }
          - { name: runnertap-secret, mountPath: /etc/runnertap/secret, readOnly: true }
          - { name: runnertap-files, mountPath: /opt/runnertap, readOnly: true }
    volumes:
      - { name: runnertap-diag, emptyDir: {} }
      - { name: runnertap-state, emptyDir: { sizeLimit: 1024Mi } }
      - { name: runnertap-secret, secret: { secretName: runnertap, optional: true } }
      - name: runnertap-files
        projected:
          sources:
            - { configMap: { name: runnertap-bundle-0, optional: true } }
            - { configMap: { name: runnertap-bundle-1, optional: true } }
            - { configMap: { name: runnertap-bundle-2, optional: true } }
