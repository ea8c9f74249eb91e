apiVersion: v1
kind: ServiceAccount
metadata:
  name: {{ include "runnertap.name" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "runnertap.labels" . | nindent 4 }}
{{- $name := printf "%s-%s" (include "runnertap.name" .) .Release.Namespace }}
{{- $kind := empty .Values.namespaces | ternary "ClusterRole" "Role" }}
{{- range $namespace := .Values.namespaces | default (list "") }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: {{ $kind }}
metadata:
  name: {{ $name }}
  {{- with $namespace }}
  namespace: {{ quote . }}
  {{- end }}
  labels: {{- include "runnertap.labels" $ | nindent 4 }}
rules:
  - apiGroups: [""]
    resources: [pods]
    verbs: [list]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: {{ $kind }}Binding
metadata:
  name: {{ $name }}
  {{- with $namespace }}
  namespace: {{ quote . }}
  {{- end }}
  labels: {{- include "runnertap.labels" $ | nindent 4 }}
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: {{ $kind }}
  name: {{ $name }}
subjects:
  - kind: ServiceAccount
    name: {{ include "runnertap.name" $ }}
    namespace: {{ $.Release.Namespace | quote }}
{{- end }}
