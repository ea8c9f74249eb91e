# Merge into the configuration of Loki 3. By default it indexes k8s.pod.name, which makes a stream of every job.
limits_config:
  allow_structured_metadata: true
  otlp_config:
    resource_attributes:
      ignore_defaults: true
      attributes_config:
        - action: index_label
          attributes: [service.name, github.repository, cicd.pipeline.name]
  # Loki counts each line's metadata too, and a request that is larger than the burst can never succeed.
  ingestion_rate_mb: 16
  ingestion_burst_size_mb: 32
  per_stream_rate_limit: 16MB
  per_stream_rate_limit_burst: 32MB
