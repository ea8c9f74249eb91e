# For `promtool test rules`.
rule_files: [../../../sidecar/alerts.yaml]
tests:
  - name: lines that are lost, at once or later, but not those that a rule drops
    interval: 1m
    input_series:
      - series: runnertap_lines_dropped_total{job="runnertap", instance="a", reason="spool_full"}
        values: 0x19 7x40
      - series: runnertap_lines_dropped_total{job="runnertap", instance="b", reason="refused", output="default"}
        values: _x20 3x40
      - series: runnertap_lines_dropped_total{job="runnertap", instance="c", reason="rule", rule="level:debug"}
        values: 0+100x60
      - series: runnertap_lines_dropped_total{job="runnertap", instance="c", reason="sample"}
        values: 5+100x60
    alert_rule_test:
      - { alertname: RunnertapLosingLines, eval_time: 15m }
      - alertname: RunnertapLosingLines
        eval_time: 22m
        exp_alerts:
          - exp_labels: { severity: critical, job: runnertap, instance: a, reason: spool_full }
            exp_annotations: { summary: a has lost lines (spool_full). Its log names the cause. }
          - exp_labels: { severity: critical, job: runnertap, instance: b, reason: refused }
            exp_annotations: { summary: b has lost lines (refused). Its log names the cause. }
      - { alertname: RunnertapLosingLines, eval_time: 40m }

  - name: an outage that lasts, but not one that passes
    interval: 1m
    input_series:
      - { series: 'runnertap_lag_seconds{instance="a", output="default"}', values: 0+60x20 }
      - { series: 'runnertap_lag_seconds{instance="b", output="default"}', values: 0+60x5 0x15 }
      - { series: 'runnertap_spool_bytes{instance="a"}', values: 0+5x20 }
      - { series: 'runnertap_spool_limit_bytes{instance="a"}', values: 100x20 }
    alert_rule_test:
      - { alertname: RunnertapLagging, eval_time: 5m }
      - alertname: RunnertapLagging
        eval_time: 10m
        exp_alerts:
          - exp_labels: { severity: warning, instance: a, output: default }
            exp_annotations: { summary: a is 10m 0s behind on the output default. }
      - { alertname: RunnertapSpoolFilling, eval_time: 16m }
      - alertname: RunnertapSpoolFilling
        eval_time: 19m
        exp_alerts:
          - exp_labels: { severity: warning, instance: a }
            exp_annotations: { summary: The spool of a is 95% full. Lines are lost at 100%. }

  - name: an agent that stays down
    interval: 1m
    input_series:
      - { series: 'up{job="runnertap", instance="a"}', values: 1 0x10 }
      - { series: 'up{job="other", instance="b"}', values: 0x10 }
    alert_rule_test:
      - { alertname: RunnertapDown, eval_time: 3m }
      - alertname: RunnertapDown
        eval_time: 8m
        exp_alerts:
          - exp_labels: { severity: critical, job: runnertap, instance: a }
            exp_annotations: { summary: a does not answer. Logs of jobs that end meanwhile are lost. }
