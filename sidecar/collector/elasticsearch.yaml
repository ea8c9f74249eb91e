# Sends to Elasticsearch's own OTLP endpoint, into the data stream logs-github_actions.otel-default.
receivers:
  otlp:
    protocols:
      http:
        endpoint: ${env:LISTEN_HOST:-0.0.0.0}:${env:HTTP_PORT:-4318}
      grpc:
        endpoint: ${env:LISTEN_HOST:-0.0.0.0}:${env:GRPC_PORT:-4317}

processors:
  memory_limiter:
    check_interval: 1s
    limit_percentage: 80
    spike_limit_percentage: 20
  transform/data_stream:
    log_statements:
      - set(resource.attributes["data_stream.dataset"], "github_actions")

exporters:
  otlp_http:
    endpoint: ${env:ELASTICSEARCH_URL}/_otlp
    headers:
      - name: authorization
        value: ApiKey ${env:ELASTICSEARCH_API_KEY}
    # A request is acknowledged once it is on disk, and is retried for as long as it takes.
    sending_queue:
      storage: file_storage
      queue_size: 10000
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
      receivers: [otlp]
      processors: [memory_limiter, transform/data_stream]
      exporters: [otlp_http]
    traces:
      receivers: [otlp]
      processors: [memory_limiter]
      exporters: [otlp_http]
