# The OpenTelemetry Collector at its best on the runner's pages. Set PAGES (a pattern), STATE (a folder) and PORT.
extensions:
  file_storage: { directory: '${env:STATE}' }
receivers:
  file_log:
    include: ['${env:PAGES}']
    start_at: beginning
    storage: file_storage
    include_file_name: false
    preserve_leading_whitespaces: true
    preserve_trailing_whitespaces: true
    retry_on_failure: { enabled: true }
    operators:
      - type: regex_parser
        regex: '^\x{FEFF}?(?P<time>\d\S+Z) (?P<log>.*)$'
        on_error: send_quiet
        timestamp:
          { parse_from: attributes.time, layout_type: gotime, layout: '2006-01-02T15:04:05.9999999Z' }
        body: attributes.log
      - { type: remove, field: attributes, on_error: send_quiet }
exporters:
  otlp_http:
    endpoint: http://127.0.0.1:${env:PORT}
    compression: none
    sending_queue: { storage: file_storage, block_on_overflow: true, num_consumers: 2 }
service:
  extensions: [file_storage]
  telemetry: { logs: { level: warn }, metrics: { level: none } }
  pipelines:
    logs: { receivers: [file_log], exporters: [otlp_http] }
