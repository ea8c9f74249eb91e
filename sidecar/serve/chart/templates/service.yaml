apiVersion: v1
kind: Service
metadata:
  {{- include "serve.metadata" (list . "" dict) | nindent 2 }}
  {{- with .Values.service.annotations }}
  annotations: {{ toJson . }}
  {{- end }}
spec:
  type: {{ .Values.service.type }}
  selector: {{- include "serve.selector" (list . "serve") | nindent 4 }}
  ports:
    - name: {{ empty .Values.tlsSecret | ternary "http" "https" }}
      port: {{ .Values.service.port }}
      targetPort: http
