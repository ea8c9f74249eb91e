# Prometheus alert rules for serve. The chart's `prometheusRule` installs them.
groups:
  - name: runnertap-serve
    rules:
      - alert: RunnertapServeDown
        expr: up{job="runnertap-serve"} == 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} does not answer. Lines of runners that end meanwhile are lost.'
      - alert: RunnertapServeCannotWrite
        expr: runnertap_serve_ready == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: 'The store of {{ $labels.instance }} cannot write. Its log names the cause.'
      - alert: RunnertapServeRefusingLines
        expr: increase(runnertap_serve_requests_total{kind="ingest",status!="200"}[5m]) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} keeps answering senders with {{ $labels.status }}.'
      - alert: RunnertapServeDiskFilling
        expr: runnertap_serve_disk_free_bytes / runnertap_serve_disk_size_bytes < 0.15
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: 'The disk of {{ $labels.instance }} has {{ $value | humanizePercentage }} left.'
      - alert: RunnertapServeBackupLate
        expr: time() - runnertap_serve_backup_timestamp_seconds > 2 * runnertap_serve_backup_interval_seconds
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} has no recent backup. Its log names the cause.'
      - alert: RunnertapServeCertificateExpiring
        expr: runnertap_serve_certificate_expiry_timestamp_seconds - time() < 7 * 86400
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: 'The TLS certificate of {{ $labels.instance }} has less than a week left.'
