{{- if not .Values.secret }}
{{- $existing := (lookup "v1" "Secret" .Release.Namespace (include "serve.secret" .)).data | default dict }}
apiVersion: v1
kind: Secret
metadata: {{- include "serve.metadata" (list . "-tokens" dict) | nindent 2 }}
data:
  {{- range list "ingest-token" "read-token" }}
  {{ . }}: {{ get $existing . | default (randAlphaNum 40 | b64enc) | quote }}
  {{- end }}
{{- end }}
