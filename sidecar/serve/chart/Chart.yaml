apiVersion: v2
name: runnertap-serve
description: Stores and searches the logs of GitHub Actions jobs, with an OTLP receiver and a web page
type: application
version: 1.0.0
appVersion: 1.0.0
