{{- if .Values.rules }}
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "runnertap.name" . }}-rules
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "runnertap.labels" . | nindent 4 }}
data:
  rules.yaml: | {{- toYaml .Values.rules | nindent 4 }}
{{- end }}
