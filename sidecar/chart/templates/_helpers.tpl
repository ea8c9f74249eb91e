{{- define "runnertap.name" -}}
{{- $name := contains "runnertap" .Release.Name | ternary .Release.Name (printf "%s-runnertap" .Release.Name) -}}
{{- $name | trunc 63 | trimSuffix "-" -}}
{{- end }}

{{- define "runnertap.selector" -}}
app.kubernetes.io/name: runnertap
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "runnertap.labels" -}}
{{ include "runnertap.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end }}

{{- define "runnertap.confinement" -}}
readOnlyRootFilesystem: true
allowPrivilegeEscalation: false
capabilities:
  drop: [ALL]
{{- end }}

{{/* The agent's variables, as a mapping. */}}
{{- define "runnertap.env" -}}
{{- $folders := list -}}
{{- range .Values.volumeNames -}}
{{- $folders = append $folders (printf "/var/log/runner-pods/*/volumes/kubernetes.io~empty-dir/%s" .) -}}
{{- end -}}
K8S_NAMESPACES: {{ join "," .Values.namespaces | quote }}
RUNNERTAP_KUBERNETES: "true"
RUNNERTAP_DIAG: {{ join "," $folders | quote }}
RUNNERTAP_STATE_DIR: /var/lib/runnertap/state
RUNNERTAP_SPOOL_LIMIT: {{ .Values.spoolLimit | quote }}
RUNNERTAP_LISTEN: ":9464"
RUNNERTAP_TAKE_OVER: "true"
RUNNERTAP_PREVIEW: {{ .Values.preview | default false | quote }}
RUNNERTAP_OUTPUT: {{ .Values.output }}
RUNNERTAP_TRACES: {{ .Values.traces | quote }}
RUNNERTAP_DIAGNOSTICS: {{ .Values.diagnostics | quote }}
{{- if .Values.rules }}
RUNNERTAP_CONFIG: /etc/runnertap/rules/rules.yaml
{{- end }}
{{- with .Values.endpoint }}
OTEL_EXPORTER_OTLP{{ if regexMatch "/v1/logs/?(\\?.*)?$" . }}_LOGS{{ end }}_ENDPOINT: {{ quote . }}
{{- end }}
{{- end }}
