# Prometheus alert rules. For the Prometheus Operator, this file is the `spec` of a PrometheusRule.
groups:
  - name: runnertap
    rules:
      # A counter can be above zero when it is first scraped, and `increase` alone would not see that.
      - alert: RunnertapLosingLines
        expr: |
          sum by (job, instance, reason) (
            increase(runnertap_lines_dropped_total{reason!~"rule|sample"}[10m]) > 0
            or (
              runnertap_lines_dropped_total{reason!~"rule|sample"} > 0
              unless last_over_time(runnertap_lines_dropped_total[1h] offset 10m)
            )
          )
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} has lost lines ({{ $labels.reason }}). Its log names the cause.'
      - alert: RunnertapLagging
        expr: runnertap_lag_seconds > 120
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} is {{ $value | humanizeDuration }} behind on the output {{ $labels.output }}.'
      - alert: RunnertapSpoolFilling
        expr: runnertap_spool_bytes / runnertap_spool_limit_bytes > 0.8
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: 'The spool of {{ $labels.instance }} is {{ $value | humanizePercentage }} full. Lines are lost at 100%.'
      - alert: RunnertapDown
        expr: up{job="runnertap"} == 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} does not answer. Logs of jobs that end meanwhile are lost.'
