# For `promtool test rules`. In each group, the instance a is in trouble and b is not.
rule_files: [../../../sidecar/serve/chart/alerts.yaml]
tests:
  - interval: 1m
    input_series:
      - { series: 'up{job="runnertap-serve", instance="a"}', values: 0x120 }
      - { series: 'up{job="runnertap-serve", instance="b"}', values: 1x87 0 0 1x30 }
      - { series: 'runnertap_serve_ready{instance="a"}', values: 0x120 }
      - { series: 'runnertap_serve_ready{instance="b"}', values: 1x89 0 1x30 }
      - {
          series: 'runnertap_serve_requests_total{instance="a", kind="ingest", status="401"}',
          values: 0+2x120,
        }
      - {
          series: 'runnertap_serve_requests_total{instance="b", kind="ingest", status="200"}',
          values: 0+2x120,
        }
      - {
          series: 'runnertap_serve_requests_total{instance="b", kind="ingest", status="503"}',
          values: 0x87 9x30,
        }
      - {
          series: 'runnertap_serve_requests_total{instance="b", kind="search", status="400"}',
          values: 0+2x120,
        }
      - { series: 'runnertap_serve_disk_free_bytes{instance="a"}', values: 10x120 }
      - { series: 'runnertap_serve_disk_size_bytes{instance="a"}', values: 100x120 }
      - { series: 'runnertap_serve_disk_free_bytes{instance="b"}', values: 20x120 }
      - { series: 'runnertap_serve_disk_size_bytes{instance="b"}', values: 100x120 }
      - { series: 'runnertap_serve_backup_timestamp_seconds{instance="a"}', values: 0x120 }
      - { series: 'runnertap_serve_backup_interval_seconds{instance="a"}', values: 600x120 }
      - { series: 'runnertap_serve_backup_timestamp_seconds{instance="b"}', values: 0+60x120 }
      - { series: 'runnertap_serve_backup_interval_seconds{instance="b"}', values: 600x120 }
      - { series: 'runnertap_serve_certificate_expiry_timestamp_seconds{instance="a"}', values: 500000x120 }
      - { series: 'runnertap_serve_certificate_expiry_timestamp_seconds{instance="b"}', values: 700000x120 }
    alert_rule_test:
      - alertname: RunnertapServeDown
        eval_time: 90m
        exp_alerts:
          - exp_labels: { instance: a, severity: critical, job: runnertap-serve }
            exp_annotations:
              summary: a does not answer. Lines of runners that end meanwhile are lost.
      - alertname: RunnertapServeCannotWrite
        eval_time: 90m
        exp_alerts:
          - exp_labels: { instance: a, severity: critical }
            exp_annotations:
              summary: The store of a cannot write. Its log names the cause.
      - alertname: RunnertapServeRefusingLines
        eval_time: 90m
        exp_alerts:
          - exp_labels: { instance: a, severity: warning, kind: ingest, status: '401' }
            exp_annotations:
              summary: a keeps answering senders with 401.
      - alertname: RunnertapServeDiskFilling
        eval_time: 90m
        exp_alerts:
          - exp_labels: { instance: a, severity: warning }
            exp_annotations:
              summary: The disk of a has 10% left.
      - alertname: RunnertapServeBackupLate
        eval_time: 90m
        exp_alerts:
          - exp_labels: { instance: a, severity: warning }
            exp_annotations:
              summary: a has no recent backup. Its log names the cause.
      - alertname: RunnertapServeCertificateExpiring
        eval_time: 90m
        exp_alerts:
          - exp_labels: { instance: a, severity: warning }
            exp_annotations:
              summary: The TLS certificate of a has less than a week left.
