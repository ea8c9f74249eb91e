{{- if .Values.networkPolicy.enabled }}
{{- $ports := list "443" "6443" }}
{{- with .Values.endpoint }}
{{- $url := urlParse . }}
{{- $ports = regexFind ":[0-9]+$" $url.host | trimPrefix ":" | default (eq $url.scheme "http" | ternary "80" "443") | append $ports }}
{{- end }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: {{ include "runnertap.name" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "runnertap.labels" . | nindent 4 }}
spec:
  podSelector:
    matchLabels: {{- include "runnertap.selector" . | nindent 6 }}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{ port: metrics }]
      {{- with .Values.networkPolicy.metricsFrom }}
      from: {{ toJson . }}
      {{- end }}
  egress:
    - ports:
        - { port: 53, protocol: UDP }
        - { port: 53, protocol: TCP }
        {{- range uniq $ports }}
        - { port: {{ . }}, protocol: TCP }
        {{- end }}
    {{- range .Values.networkPolicy.egress }}
    - {{ toJson . }}
    {{- end }}
{{- end }}
