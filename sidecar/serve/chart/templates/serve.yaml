{{- $isEmbedded := include "serve.isEmbedded" . }}
{{- $backup := .Values.backup }}
{{- if and $isEmbedded (gt (int .Values.replicas) 1) }}
{{- fail "The embedded store belongs to one process. For more replicas, set clickhouse.url or clickhouse.secret." }}
{{- end }}
{{- if and .Values.clickhouse.url .Values.clickhouse.secret }}
{{- fail "Set clickhouse.url or clickhouse.secret, not both." }}
{{- end }}
{{- if and $backup.enabled (not $isEmbedded) }}
{{- fail "backup is for the embedded store. With clickhouse, use that server's BACKUP." }}
{{- end }}
{{- if and $backup.restore (not $backup.enabled) }}
{{- fail "backup.restore needs backup.enabled, which mounts the backups." }}
{{- end }}

{{- $retention := kindIs "string" .Values.retention | ternary (list .Values.retention) .Values.retention }}
{{- $env := dict "RUNNERTAP_HOST" "0.0.0.0" "RUNNERTAP_RETENTION" (join "," $retention) }}
{{- if $isEmbedded }}{{ $_ := set $env "RUNNERTAP_DATA" "/var/lib/runnertap/store" }}{{ end }}
{{- with .Values.clickhouse.url }}{{ $_ := set $env "RUNNERTAP_CLICKHOUSE" . }}{{ end }}
{{- if $backup.enabled }}
{{- $env = merge $env (dict "RUNNERTAP_BACKUP_DIR" "/var/backups/runnertap" "RUNNERTAP_BACKUP_EVERY" $backup.every "RUNNERTAP_BACKUP_KEEP" $backup.keep) }}
{{- end }}
{{- with $backup.restore }}{{ $_ := set $env "RUNNERTAP_RESTORE" (printf "/var/backups/runnertap/%s" .) }}{{ end }}
{{- if .Values.tlsSecret }}
{{- $env = merge $env (dict "RUNNERTAP_TLS_CERT" "/etc/runnertap/tls/tls.crt" "RUNNERTAP_TLS_KEY" "/etc/runnertap/tls/tls.key") }}
{{- end }}
{{- $scheme := empty .Values.tlsSecret | ternary "HTTP" "HTTPS" }}
apiVersion: apps/v1
kind: Deployment
metadata: {{- include "serve.metadata" (list . "" dict) | nindent 2 }}
spec:
  replicas: {{ .Values.replicas }}
  # The old process must let go of the embedded store first. Senders keep their lines meanwhile.
  strategy:
    type: {{ empty $isEmbedded | ternary "RollingUpdate" "Recreate" }}
  selector:
    matchLabels: {{- include "serve.selector" (list . "serve") | nindent 6 }}
  template:
    {{- include "serve.pod" (list . "serve") | nindent 4 }}
      containers:
        - name: serve
          {{- include "serve.container" . | nindent 10 }}
          args: [serve, --port, '4318']
          env:
            {{- include "serve.variables" (mergeOverwrite $env .Values.env) | trim | nindent 12 }}
            - name: RUNNERTAP_INGEST_TOKEN
              valueFrom:
                secretKeyRef: { name: {{ include "serve.secret" . | quote }}, key: ingest-token }
            - name: RUNNERTAP_READ_TOKEN
              valueFrom:
                secretKeyRef: { name: {{ include "serve.secret" . | quote }}, key: read-token }
            {{- with .Values.clickhouse.secret }}
            - name: RUNNERTAP_CLICKHOUSE
              valueFrom:
                secretKeyRef: { name: {{ quote . }}, key: url }
            {{- end }}
          ports:
            - { name: http, containerPort: 4318 }
          # It listens only once the store is open, and a restore of a large one takes long.
          startupProbe:
            httpGet: { path: /healthz, port: http, scheme: {{ $scheme }} }
            periodSeconds: 2
            timeoutSeconds: 5
            failureThreshold: 1800
          readinessProbe:
            httpGet: { path: /readyz, port: http, scheme: {{ $scheme }} }
            timeoutSeconds: 5
          livenessProbe:
            httpGet: { path: /healthz, port: http, scheme: {{ $scheme }} }
            timeoutSeconds: 10
            failureThreshold: 6
          resources: {{ toJson .Values.resources }}
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
            {{- if $isEmbedded }}
            - { name: store, mountPath: /var/lib/runnertap }
            {{- end }}
            {{- if $backup.enabled }}
            - { name: backups, mountPath: /var/backups/runnertap }
            {{- end }}
            {{- if .Values.tlsSecret }}
            - { name: tls, mountPath: /etc/runnertap/tls, readOnly: true }
            {{- end }}
      volumes:
        - { name: tmp, emptyDir: {} }
        {{- if $isEmbedded }}
        {{- include "serve.volume" (list . "store" .Values.persistence) | nindent 8 }}
        {{- end }}
        {{- if $backup.enabled }}
        {{- include "serve.volume" (list . "backups" $backup) | nindent 8 }}
        {{- end }}
        {{- with .Values.tlsSecret }}
        - name: tls
          secret: { secretName: {{ quote . }} }
        {{- end }}
