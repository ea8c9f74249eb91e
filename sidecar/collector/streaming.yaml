# For a Collector on each node: turns the JSON that streaming sidecars print back into log records.
receivers:
  file_log:
    include: ['${env:POD_LOGS:-/var/log/pods}/*/runnertap/*.log']
    include_file_path: true
    start_at: beginning
    storage: file_storage
    retry_on_failure: { enabled: true, max_elapsed_time: 0 }
    operators:
      - type: container
      # The sidecar's own messages are on stderr, and the lines of spans have no body.
      - type: filter
        expr: attributes["log.iostream"] != "stdout" or body matches '^\\{"time":"[^"]*","end_time"'
      - type: json_parser
        parse_ints: true
        timestamp:
          { parse_from: attributes.time, layout_type: gotime, layout: '2006-01-02T15:04:05.999999999Z07:00' }
        severity: { parse_from: attributes.severity }
        trace:
          trace_id: { parse_from: attributes.trace_id }
          span_id: { parse_from: attributes.span_id }
      - type: move
        from: attributes["service.name"]
        to: resource["service.name"]

processors:
  transform/fields:
    error_mode: ignore
    log_statements:
      - set(log.body, log.attributes["body"])
      - set(log.event_name, log.attributes["event_name"]) where log.attributes["event_name"] != nil
      - delete_matching_keys(log.attributes, "^(time|severity|body|event_name|trace_id|span_id|logtag|log.iostream|log.file.*)$$")

exporters:
  otlp_http:
    endpoint: ${env:BACKEND_URL}
    sending_queue:
      storage: file_storage
      queue_size: 10000
      # Each record has its job's labels, so a hundred can pass the 1,000,000 bytes that some back ends take.
      batch: { sizer: bytes, min_size: 100000, max_size: 900000, flush_timeout: 200ms }
    retry_on_failure:
      max_elapsed_time: 0

extensions:
  file_storage:
    directory: ${env:QUEUE_DIR:-/var/lib/otelcol}
    create_directory: true

service:
  extensions: [file_storage]
  pipelines:
    logs:
      receivers: [file_log]
      processors: [transform/fields]
      exporters: [otlp_http]
