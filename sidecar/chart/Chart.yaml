apiVersion: v2
name: runnertap
description: Ships the logs of the GitHub Actions runners on each node to an OTLP back end
type: application
version: 1.0.0
appVersion: 1.0.0
