{{- $import := .Values.import }}
{{- if $import.repositories }}
{{- $secret := required "import.repositories needs import.secret, with a GitHub token or an App's key." $import.secret }}
{{- $env := dict "OTEL_EXPORTER_OTLP_ENDPOINT" (include "serve.url" .) }}
{{- with $import.apiUrl }}{{ $_ := set $env "GITHUB_API_URL" . }}{{ end }}
{{- with $import.appId }}
{{- $env = merge $env (dict "RUNNERTAP_GITHUB_APP_ID" . "RUNNERTAP_GITHUB_APP_KEY_FILE" "/etc/runnertap/github/private-key") }}
{{- end }}
{{- if .Values.tlsSecret }}{{ $_ := set $env "NODE_EXTRA_CA_CERTS" "/etc/runnertap/tls/ca.crt" }}{{ end }}
# A pod of its own, so that an expired token never makes the server unready.
apiVersion: apps/v1
kind: Deployment
metadata: {{- include "serve.metadata" (list . "-import" dict) | nindent 2 }}
spec:
  replicas: 1
  strategy:
    type: Recreate
  selector:
    matchLabels: {{- include "serve.selector" (list . "import") | nindent 6 }}
  template:
    {{- include "serve.pod" (list . "import") | nindent 4 }}
      containers:
        - name: import
          {{- include "serve.container" . | nindent 10 }}
          # The Secret may list several tokens, and a header takes one.
          command:
            - sh
            - -c
            - OTEL_EXPORTER_OTLP_HEADERS="authorization=Bearer ${INGEST_TOKENS%%,*}" exec node /opt/runnertap/cli.js "$@"
            - sh
          args: {{ concat (list "import") $import.repositories (list "--follow" "--state-dir" "/var/lib/runnertap/import") $import.args | toJson }}
          env:
            {{- include "serve.variables" (mergeOverwrite $env $import.env) | trim | nindent 12 }}
            - name: INGEST_TOKENS
              valueFrom:
                secretKeyRef: { name: {{ include "serve.secret" . | quote }}, key: ingest-token }
            {{- if not $import.appId }}
            - name: GITHUB_TOKEN
              valueFrom:
                secretKeyRef: { name: {{ quote $secret }}, key: token }
            {{- end }}
          resources: {{ toJson $import.resources }}
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
            - { name: import, mountPath: /var/lib/runnertap }
            {{- if $import.appId }}
            - { name: github, mountPath: /etc/runnertap/github, readOnly: true }
            {{- end }}
            {{- if .Values.tlsSecret }}
            - { name: tls, mountPath: /etc/runnertap/tls, readOnly: true }
            {{- end }}
      volumes:
        - { name: tmp, emptyDir: {} }
        {{- include "serve.volume" (list . "import" $import.persistence) | nindent 8 }}
        {{- if $import.appId }}
        - name: github
          secret:
            secretName: {{ quote $secret }}
            items: [{ key: private-key, path: private-key }]
        {{- end }}
        {{- with .Values.tlsSecret }}
        # The authority alone, and never the server's key.
        - name: tls
          secret:
            secretName: {{ quote . }}
            optional: true
            items: [{ key: ca.crt, path: ca.crt }]
        {{- end }}
{{- end }}
