{{- if .Values.rules }}
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "runnertap.name" . }}-rules
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "runnertap.labels" . | nindent 4 }}
  annotations:
    # Flux would take a rule's references to variables for its own.
    kustomize.toolkit.fluxcd.io/substitute: disabled
data:
  rules.yaml: | {{- toYaml .Values.rules | nindent 4 }}
{{- end }}
