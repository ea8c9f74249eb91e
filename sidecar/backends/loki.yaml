# Merge into the configuration of Loki 3.4 or later. Loki copies a job's attributes into every entry, and applies
# its limits after that: a request of 1 MB of short lines becomes ten times as large, or more.
server:
  # The distributor hands the grown request to an ingester in one message. The default is 4 MiB.
  grpc_server_max_recv_msg_size: 104857600
  grpc_server_max_send_msg_size: 104857600

limits_config:
  allow_structured_metadata: true
  otlp_config:
    resource_attributes:
      # By default it indexes k8s.pod.name, which makes a stream of every job.
      ignore_defaults: true
      attributes_config:
        - action: index_label
          attributes: [service.name, github.repository, cicd.pipeline.name]

  # A workflow's jobs share a stream, and Loki refuses an entry that is an hour behind its stream's newest. A quiet
  # step's lines can be, since the runner writes them when the step ends. This gives each past hour its own stream.
  shard_streams:
    enabled: true
    time_sharding_enabled: true
  # An import makes such a stream for each hour of each workflow. The default is 5,000.
  max_global_streams_per_user: 50000
  # Imported jobs may be older than the default of a week.
  reject_old_samples: false

  # A matrix, the action's attributes and parse-json can together pass the defaults of 128 entries and 64 KB.
  max_structured_metadata_entries_count: 512
  max_structured_metadata_size: 512KB

  # A request that is larger than a burst is refused however long it waits.
  ingestion_rate_mb: 32
  ingestion_burst_size_mb: 100
  per_stream_rate_limit: 32MB
  per_stream_rate_limit_burst: 100MB
