# Writes to the tables otel_logs and otel_traces, and creates them if need be.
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

exporters:
  clickhouse:
    endpoint: ${env:CLICKHOUSE_URL}
    database: ${env:CLICKHOUSE_DATABASE:-default}
    username: ${env:CLICKHOUSE_USER:-default}
    password: ${env:CLICKHOUSE_PASSWORD}
    ttl: 720h
    # A request is acknowledged once it is on disk, and is retried for as long as it takes.
    sending_queue:
      storage: file_storage
      queue_size: 10000
      # ClickHouse wants few, large inserts.
      batch: { sizer: items, min_size: 5000, flush_timeout: 2s }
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
      processors: [memory_limiter]
      exporters: [clickhouse]
    traces:
      receivers: [otlp]
      processors: [memory_limiter]
      exporters: [clickhouse]
