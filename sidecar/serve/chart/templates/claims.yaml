{{- $volumes := dict "backups" .Values.backup }}
{{- if include "serve.isEmbedded" . }}{{ $_ := set $volumes "store" .Values.persistence }}{{ end }}
{{- if .Values.import.repositories }}{{ $_ := set $volumes "import" .Values.import.persistence }}{{ end }}
{{- range $name, $volume := $volumes }}
{{- if and $volume.enabled (not $volume.existingClaim) }}
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  {{- include "serve.metadata" (list $ (printf "-%s" $name) dict) | nindent 2 }}
  annotations:
    helm.sh/resource-policy: keep
spec:
  accessModes: [ReadWriteOnce]
  {{- with $volume.storageClassName }}
  storageClassName: {{ quote . }}
  {{- end }}
  resources:
    requests: { storage: {{ quote $volume.size }} }
{{- end }}
{{- end }}
