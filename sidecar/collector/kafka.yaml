# Writes each owner's logs to the topic github-actions.<owner>, as OTLP protobuf.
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
  # An owner that is unknown or masked would make no valid topic, so those lines go to `github-actions`.
  transform/topic:
    error_mode: ignore
    log_statements:
      - set(resource.attributes["kafka.topic"], "github-actions")
      - >-
        set(resource.attributes["kafka.topic"],
        Concat(["github-actions", ToLowerCase(resource.attributes["vcs.owner.name"])], "."))
        where IsMatch(resource.attributes["vcs.owner.name"], "^[A-Za-z0-9_-]{1,100}$")

exporters:
  kafka:
    brokers: ['${env:KAFKA_BROKER}']
    topic_from_attribute: kafka.topic
    traces:
      topic: github-actions-spans
    producer:
      required_acks: -1
      compression: zstd
      # runnertap's largest request, with room for the attribute above. A broker takes this much by default.
      max_message_bytes: 1048576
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
      processors: [memory_limiter, transform/topic]
      exporters: [kafka]
    traces:
      receivers: [otlp]
      processors: [memory_limiter]
      exporters: [kafka]
