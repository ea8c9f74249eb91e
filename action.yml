name: runnertap
description: Ship every line of this job, live and labelled, to any OpenTelemetry (OTLP) back end.
branding:
  icon: activity
  color: purple

inputs:
  endpoint:
    description: The base URL of an OTLP back end. Without it, no line leaves the runner.
  headers:
    description: Request headers as `name=value`, one a line or separated by commas. Pass them from a secret.
  protocol:
    description: One of `http/protobuf`, which is the default, `http/json` and `grpc`.
  attributes:
    description: Attributes to add to the job's records, as `name=value`, one a line or separated by commas.
  traces:
    description: Also export a span for the job, its wait in the queue and each step.
    default: 'false'
  config:
    description: The path of a rules file. If it is in the repository, put this step after the checkout.
  explain:
    description: Write why the job failed in its summary, with a link to that line. This needs no endpoint.
    default: 'true'
  link-template:
    description: The URL of this job's logs in your back end, with placeholders, for the job summary.
  wait:
    description: The longest time that the post step waits for delivery, up to `10m`.
    default: 15s
  fail-on-error:
    description: Fail the job when an input is wrong or lines are not delivered.
    default: 'false'
  github-token:
    description: A token that can read Actions. It adds the runner's labels, the time queued and a missing job id.
  run-id:
    description: Import this finished run through GitHub's API, in place of shipping this job. It needs `github-token`.
  job-id:
    description: The job's id in GitHub's API. Leave it as it is.
    default: ${{ job.check_run_id }}

outputs:
  trace-id:
    description: The id of the trace that this attempt of the run has in its logs and spans.
  job-id:
    description: The job's id in GitHub's API. Empty where neither the runner nor the API gives it.

runs:
  using: node24
  pre: dist/action/pre.js
  main: dist/action/main.js
  post: dist/action/post.js
