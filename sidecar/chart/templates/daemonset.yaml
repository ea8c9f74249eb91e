{{- if not (or .Values.endpoint (eq .Values.output "stdout") .Values.rules.outputs) }}
{{- fail "Say where logs go: --set endpoint=URL, or --set output=stdout." }}
{{- end }}
apiVersion: apps/v1
kind: DaemonSet
metadata:
  name: {{ include "runnertap.name" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "runnertap.labels" . | nindent 4 }}
spec:
  # The runner deletes pages at any moment, so a node is never left without an agent.
  updateStrategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: {{ .Values.maxSurge | default "10%" | toJson }} }
  selector:
    matchLabels: {{- include "runnertap.selector" . | nindent 6 }}
  template:
    metadata:
      labels: {{- merge (include "runnertap.labels" . | fromYaml) .Values.podLabels | toYaml | nindent 8 }}
      annotations: {{ toJson .Values.podAnnotations }}
    spec:
      serviceAccountName: {{ include "runnertap.name" . }}
      enableServiceLinks: false
      imagePullSecrets: {{ toJson .Values.imagePullSecrets }}
      nodeSelector: {{ toJson .Values.nodeSelector }}
      tolerations: {{ toJson .Values.tolerations }}
      affinity: {{ toJson .Values.affinity }}
      {{- with .Values.priorityClassName }}
      priorityClassName: {{ quote . }}
      {{- end }}
      securityContext:
        seccompProfile: { type: RuntimeDefault }
        {{- with .Values.seLinuxOptions }}
        seLinuxOptions: {{ toJson . }}
        {{- end }}
      {{- if not .Values.omitIds }}
      initContainers:
        # The kubelet makes the folder for root alone, and its owner needs no capability to share it.
        - name: share-state
          image: {{ .Values.image | quote }}
          command: [chmod, "770", /var/lib/runnertap]
          resources: {{ toJson .Values.resources }}
          securityContext:
            runAsUser: 0
            {{- include "runnertap.confinement" . | nindent 12 }}
          volumeMounts:
            - { name: state, mountPath: /var/lib/runnertap }
      {{- end }}
      containers:
        - name: runnertap
          image: {{ .Values.image | quote }}
          command: [/bin/sh, /opt/runnertap/start.sh, /tmp, /etc/runnertap/secret]
          env:
            - name: K8S_NODE_NAME
              valueFrom:
                fieldRef: { fieldPath: spec.nodeName }
            {{- range $name, $value := mergeOverwrite (include "runnertap.env" . | fromYaml) .Values.env }}
            - name: {{ $name | quote }}
              value: {{ kindIs "string" $value | ternary $value (toJson $value) | replace "$" "$$" | quote }}
            {{- end }}
          ports:
            - { name: metrics, containerPort: 9464 }
          readinessProbe:
            httpGet: { path: /readyz, port: metrics }
            timeoutSeconds: 5
          livenessProbe:
            httpGet: { path: /healthz, port: metrics }
            timeoutSeconds: 5
            failureThreshold: 6
          resources: {{ toJson .Values.resources }}
          securityContext:
            {{- if not .Values.omitIds }}
            runAsNonRoot: true
            runAsUser: 1001
            # The kubelet's folders are root:root, mode 750.
            runAsGroup: 0
            {{- end }}
            {{- include "runnertap.confinement" . | nindent 12 }}
          volumeMounts:
            - name: pods
              mountPath: /var/log/runner-pods
              readOnly: true
              # Without this, the agent would keep other pods' volumes mounted after the kubelet has let them go.
              mountPropagation: HostToContainer
            - { name: state, mountPath: /var/lib/runnertap }
            - { name: scratch, mountPath: /tmp }
            - { name: secret, mountPath: /etc/runnertap/secret, readOnly: true }
            {{- if .Values.bundle }}
            - { name: bundle, mountPath: /opt/runnertap, readOnly: true }
            {{- end }}
            {{- if .Values.rules }}
            - { name: rules, mountPath: /etc/runnertap/rules, readOnly: true }
            {{- end }}
      volumes:
        - name: pods
          hostPath:
            path: {{ printf "%s/pods" .Values.kubeletDir | clean | quote }}
            type: Directory
        - name: state
          hostPath:
            path: {{ printf "%s/%s/%s" .Values.stateDir .Release.Namespace .Release.Name | clean | quote }}
            type: DirectoryOrCreate
        - name: scratch
          emptyDir: { sizeLimit: 64Mi }
        - name: secret
          secret: { secretName: {{ .Values.secret | quote }}, optional: true }
        {{- if .Values.bundle }}
        - name: bundle
          projected:
            sources:
              {{- range until 3 }}
              - configMap: { name: runnertap-bundle-{{ . }} }
              {{- end }}
        {{- end }}
        {{- if .Values.rules }}
        - name: rules
          configMap: { name: {{ include "runnertap.name" . }}-rules }
        {{- end }}
