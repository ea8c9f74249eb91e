# For Helm 4, which runs post-renderers only as plugins. Helm 3 takes the path of `inject` itself.
apiVersion: v1
type: postrenderer/v1
name: runnertap
version: 1.0.0
runtime: subprocess
runtimeConfig:
  platformCommand:
    - command: ${HELM_PLUGIN_DIR}/inject
