# A gateway that holds the back end's key. Runners get only GATEWAY_TOKEN, which can do nothing but send to it.
receivers:
  otlp:
    protocols:
      http:
        endpoint: ${env:LISTEN_HOST:-0.0.0.0}:${env:HTTP_PORT:-4318}
        auth: { authenticator: bearertokenauth }
      grpc:
        endpoint: ${env:LISTEN_HOST:-0.0.0.0}:${env:GRPC_PORT:-4317}
        auth: { authenticator: bearertokenauth }

processors:
  memory_limiter:
    check_interval: 1s
    limit_percentage: 80
    spike_limit_percentage: 20

exporters:
  otlp_http:
    endpoint: ${env:BACKEND_URL}
    headers:
      - name: ${env:BACKEND_KEY_HEADER:-authorization}
        value: ${env:BACKEND_KEY}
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
  bearertokenauth:
    token: ${env:GATEWAY_TOKEN}

service:
  extensions: [file_storage, bearertokenauth]
  pipelines:
    logs:
      receivers: [otlp]
      processors: [memory_limiter]
      exporters: [otlp_http]
    traces:
      receivers: [otlp]
      processors: [memory_limiter]
      exporters: [otlp_http]
