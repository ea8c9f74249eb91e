{{/* Short enough for a suffix such as -backups. */}}
{{- define "serve.name" -}}
{{- $name := contains "runnertap" .Release.Name | ternary .Release.Name (printf "%s-runnertap" .Release.Name) -}}
{{- $name | replace "." "-" | trunc 55 | trimSuffix "-" -}}
{{- end }}

{{- define "serve.secret" -}}
{{- .Values.secret | default (printf "%s-tokens" (include "serve.name" .)) -}}
{{- end }}

{{- define "serve.url" -}}
http{{ if .Values.tlsSecret }}s{{ end }}://{{ include "serve.name" . }}.{{ .Release.Namespace }}.svc:{{ .Values.service.port }}
{{- end }}

{{- define "serve.isEmbedded" -}}
{{- if not (or .Values.clickhouse.url .Values.clickhouse.secret) }}true{{ end -}}
{{- end }}

{{/* Takes the root and a component. */}}
{{- define "serve.selector" -}}
app.kubernetes.io/name: runnertap-serve
app.kubernetes.io/instance: {{ (first .).Release.Name | quote }}
app.kubernetes.io/component: {{ last . }}
{{- end }}

{{/* Takes the root, a suffix for the name, and more labels. */}}
{{- define "serve.metadata" -}}
{{- $root := first . -}}
name: {{ include "serve.name" $root }}{{ index . 1 }}
namespace: {{ $root.Release.Namespace | quote }}
labels:
  app.kubernetes.io/name: runnertap-serve
  app.kubernetes.io/instance: {{ $root.Release.Name | quote }}
  app.kubernetes.io/version: {{ $root.Chart.AppVersion | quote }}
  app.kubernetes.io/managed-by: {{ $root.Release.Service }}
  {{- with last . }}{{ toYaml . | nindent 2 }}{{ end }}
{{- end }}

{{/* What both pods share, up to their containers. Takes the root and a component. */}}
{{- define "serve.pod" -}}
{{- $values := (first .).Values -}}
metadata:
  labels: {{- merge (include "serve.selector" . | fromYaml) $values.podLabels | toYaml | nindent 4 }}
  annotations: {{- toYaml $values.podAnnotations | nindent 4 }}
spec:
  automountServiceAccountToken: false
  # A Service named runnertap would set RUNNERTAP_PORT.
  enableServiceLinks: false
  terminationGracePeriodSeconds: 60
  securityContext:
    runAsNonRoot: true
    seccompProfile: { type: RuntimeDefault }
    {{- if not $values.omitIds }}
    runAsUser: 1001
    runAsGroup: 1001
    fsGroup: 1001
    {{- end }}
    fsGroupChangePolicy: OnRootMismatch
  {{- range $key := list "imagePullSecrets" "nodeSelector" "tolerations" "affinity" "priorityClassName" }}
  {{- with get $values $key }}
  {{ $key }}: {{ toJson . }}
  {{- end }}
  {{- end }}
{{- end }}

{{- define "serve.container" -}}
image: {{ required "Set image to one that was built from sidecar/serve/Dockerfile." .Values.image | quote }}
terminationMessagePolicy: FallbackToLogsOnError
securityContext:
  readOnlyRootFilesystem: true
  allowPrivilegeEscalation: false
  capabilities:
    drop: [ALL]
{{- end }}

{{/* Takes a mapping. Helm would print a large number with an exponent, which JSON does not. */}}
{{- define "serve.variables" -}}
{{- range $name, $value := . }}
- { name: {{ quote $name }}, value: {{ kindIs "string" $value | ternary $value (toJson $value) | quote }} }
{{- end }}
{{- end }}

{{/* Takes the root, a volume's name, and its values. */}}
{{- define "serve.volume" -}}
{{- $name := index . 1 -}}
- name: {{ $name }}
  {{- if (last .).enabled }}
  persistentVolumeClaim:
    claimName: {{ (last .).existingClaim | default (printf "%s-%s" (include "serve.name" (first .)) $name) | quote }}
  {{- else }}
  emptyDir: {}
  {{- end }}
{{- end }}
